import type { SearchInput } from '../api/inputs.ts';
import type { Model } from '../api/operations/runs.ts';
import { ChoiceField, NumberField, TextField } from '../ui/fields.tsx';

const SOLVERS = { AUTO: 'Automatic', MOPSO: "MOPSO, the paper's" };

interface Props {
  model: Model;
  search: SearchInput;
  onChange(search: SearchInput): void;
}

export function SearchFields({ model, search, onChange }: Props) {
  const set = (change: SearchInput) => onChange({ ...search, ...change });
  const number = (
    name: 'timeLimitSeconds' | 'generations' | 'particles' | 'seed',
    label: string,
    hint: string,
  ) => (
    <NumberField
      {...{ label, hint }}
      whole
      value={search[name]}
      onChange={(value) => set({ [name]: value })}
    />
  );
  return (
    <fieldset>
      <legend>Search</legend>
      <div class="fields">
        <TextField label="Name of the run" value={search.name} onChange={(name) => set({ name })} />
        {number('timeLimitSeconds', 'Time limit (s)', "Blank: the solver's own")}
        <ChoiceField
          label="Solver"
          value={search.solver ?? 'AUTO'}
          options={Object.entries(model === 'PAPER' ? { ...SOLVERS, EXACT: 'Exact' } : SOLVERS)}
          onChange={(solver) => set({ solver, particles: undefined })}
        />
        {number('generations', 'Generations', "Blank: the solver's own")}
        {number('seed', 'Seed', 'Blank: at random')}
        {search.solver === 'MOPSO' && number('particles', 'Particles', "Blank: the solver's own")}
      </div>
    </fieldset>
  );
}
