import type { PaperInput } from '../api/inputs.ts';
import type { Network } from '../api/operations/networks.ts';
import { ChoiceField, NumberField, TextField, TIME_PATTERN } from '../ui/fields.tsx';
import { shortTime } from '../ui/format.ts';
import { SizesField } from './sizes-field.tsx';

interface Props {
  input: PaperInput & { demand: Required<PaperInput['demand']> };
  network: Network;
  onChange(input: PaperInput): void;
}

export function PaperFields({ input, network, onChange }: Props) {
  const { stored } = input.demand;
  const set = (change: Partial<PaperInput>) => onChange({ ...input, ...change });
  return (
    <fieldset>
      <legend>One direction of one line</legend>
      <div class="fields">
        <ChoiceField
          label="Route"
          value={stored.patternId}
          options={network.lines.flatMap(({ code, patterns }) =>
            patterns.map(({ id, name }) => [id, `${code}: ${name}`] as const),
          )}
          onChange={(patternId) => set({ demand: { stored: { ...stored, patternId } } })}
        />
        <SizesField
          sizes={input.capacities}
          hint="One size for experiment 1, several for experiment 2"
          onChange={(capacities) => set({ capacities })}
        />
        <NumberField
          label="Services"
          whole
          required
          value={input.services}
          onChange={(services = 0) => set({ services })}
        />
        <TextField
          label="Period starts"
          placeholder="07:00"
          pattern={TIME_PATTERN}
          value={input.from && shortTime(input.from)}
          onChange={(from) => set({ from })}
        />
        <NumberField
          label="Period (min)"
          placeholder="60"
          whole
          value={input.periodMinutes}
          onChange={(periodMinutes) => set({ periodMinutes })}
        />
      </div>
    </fieldset>
  );
}
