import type { LimitsInput } from '../api/inputs.ts';
import type { Today } from '../api/operations/networks.ts';
import { NumberField } from '../ui/fields.tsx';
import { duration, figure, MINUTE, percent } from '../ui/format.ts';
import type { FlowProps } from './flow-fields.tsx';
import { withLimits } from './line-rules.ts';
import { SizingFields } from './sizing-fields.tsx';

const PER_CENT = 0.01;

type Numeric = keyof {
  [Name in keyof LimitsInput as Required<LimitsInput>[Name] extends number ? Name : never]: 0;
};

export function LimitFields({ input, today, onChange }: FlowProps & { today: Today }) {
  const lines = today.problem.linesToday.filter(({ line }) => input.lineIds?.includes(line.id) ?? true);
  const separations = lines.flatMap(({ separationSeconds }) => separationSeconds ?? []);
  const closest = separations.length > 0 ? duration(Math.min(...separations)) : '–';
  const { passengers, leftBehind, stranded } = today.evaluate.flow;
  const share = (count: number) =>
    input.capacities.length > 0
      ? `Today: ${percent(count / (passengers || 1), 2)} (${figure(count)})`
      : 'Today: depends on the sizes';

  const limits: [name: Numeric, label: string, hint: string, unit: number, placeholder?: string][] = [
    ['layoverSeconds', 'Layover (min)', 'The least at a terminal', MINUTE, '5'],
    ['separationSeconds', 'Separation (s)', `Today: at least ${closest}`, 1],
    ['longestGapFactor', 'Longest gap (%)', "Of today's at that time", PER_CENT, '133'],
    ['spanSlackSeconds', 'First and last trips (min)', 'Later start, earlier end', MINUTE, '0'],
    ['timeStepSeconds', 'Time step (s)', 'Services move by these', 1, '60'],
    ['planningLoad', 'Planning load (%)', 'How full a vehicle may get', PER_CENT, '100'],
    ['leftBehindShare', 'Most left behind (%)', share(leftBehind), PER_CENT],
    ['strandedShare', 'Most stranded (%)', share(stranded), PER_CENT],
  ];

  return (
    <fieldset>
      <legend>Limits on every line</legend>
      <div class="fields">
        {limits.map(([name, label, hint, unit, placeholder]) => (
          <NumberField
            key={name}
            {...{ label, hint, unit, placeholder }}
            whole={name.endsWith('Seconds')}
            value={input.limits?.[name]}
            onChange={(value) => onChange(withLimits(input, { [name]: value }))}
          />
        ))}
        <SizingFields input={input} lines={lines} onChange={onChange} />
      </div>
    </fieldset>
  );
}
