import { useQuery } from '../api/hooks.ts';
import type { FlowInput } from '../api/inputs.ts';
import { type Demand, TODAY } from '../api/operations/networks.ts';
import { NumberField, TextField, TIME_PATTERN } from '../ui/fields.tsx';
import { figure, shortTime } from '../ui/format.ts';
import { Failure, Pending } from '../ui/notices.tsx';
import { LimitFields } from './limit-fields.tsx';
import { withPeriod } from './line-rules.ts';
import { LineTable } from './line-table.tsx';
import { SizesField } from './sizes-field.tsx';

/** Stands in until sizes are typed. Only who is left behind or stranded depends on it, and is not shown. */
const ANY_SIZE = [1000];
const TYPING_MS = 300;

export interface FlowProps {
  input: FlowInput;
  onChange(input: FlowInput): void;
}

/** The settings on which today's values depend. */
function todaysProblem({ demandId, capacities, todayCapacity, todayCapacities, limits = {} }: FlowInput) {
  const { layoverSeconds, planningLoad, sizing } = limits;
  return {
    flow: {
      demandId,
      capacities: capacities.length > 0 ? capacities : ANY_SIZE,
      todayCapacity,
      todayCapacities,
      limits: { layoverSeconds, planningLoad, sizing },
    },
  };
}

export function FlowFields({ input, demand, onChange }: FlowProps & { demand: Demand }) {
  const { data: today, error } = useQuery(TODAY, { problem: todaysProblem(input) }, { delay: TYPING_MS });
  const lines = today?.problem.linesToday ?? [];
  const sizes = [...new Set(lines.flatMap(({ capacities }) => capacities))].sort((a, b) => a - b);
  const unsized = lines.some(({ services, capacities }) => services > 0 && capacities.length === 0);
  const sizesToday = sizes.length > 0 ? sizes.map((size) => figure(size)).join(', ') : 'not in the feed';
  return (
    <>
      <fieldset>
        <legend>Sizes and hours</legend>
        <div class="fields">
          <SizesField
            sizes={input.capacities}
            hint={`Today: ${today ? sizesToday : '…'}`}
            onChange={(capacities) => onChange({ ...input, capacities })}
          />
          {(['from', 'to'] as const).map((end) => (
            <TextField
              key={end}
              label={end === 'from' ? 'Change services from' : 'Until'}
              hint={`The counts ${end === 'from' ? 'start' : 'end'} at ${shortTime(demand[end])}`}
              placeholder={shortTime(demand[end])}
              pattern={TIME_PATTERN}
              value={input[end] && shortTime(input[end])}
              onChange={(time) => onChange(withPeriod(input, { [end]: time }))}
            />
          ))}
          {(unsized || input.todayCapacity !== undefined) && (
            <NumberField
              label="Today's size (places)"
              hint="Blank: assume the largest"
              whole
              value={input.todayCapacity}
              onChange={(todayCapacity) => onChange({ ...input, todayCapacity })}
            />
          )}
        </div>
      </fieldset>
      <Failure message={error} />
      {today ? (
        <>
          <LineTable input={input} lines={lines} onChange={onChange} />
          <LimitFields input={input} today={today} onChange={onChange} />
        </>
      ) : (
        !error && <Pending>Measuring today's timetable…</Pending>
      )}
    </>
  );
}
