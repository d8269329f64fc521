import type { Today } from '../api/operations/networks.ts';
import { NumberField } from '../ui/fields.tsx';
import { duration, figure, percent } from '../ui/format.ts';
import type { FlowProps } from './flow-fields.tsx';
import { withLimits } from './line-rules.ts';
import { NUMERIC_LIMITS, type NumericLimit } from './numeric-limits.ts';
import { SizingFields } from './sizing-fields.tsx';

export function LimitFields({ input, today, onChange }: FlowProps & { today: Today }) {
  const lines = today.problem.linesToday.filter(({ line }) => input.lineIds?.includes(line.id) ?? true);
  const separations = lines.flatMap(({ separationSeconds }) => separationSeconds ?? []);
  const closest = separations.length > 0 ? duration(Math.min(...separations)) : '–';
  const { passengers, leftBehind, stranded } = today.evaluate.flow;
  const share = (count: number) =>
    input.capacities.length > 0
      ? `Today: ${percent(count / (passengers || 1), 2)} (${figure(count)})`
      : 'Today: depends on the sizes';

  const hints: Record<NumericLimit, string> = {
    layoverSeconds: 'The least at a terminal',
    separationSeconds: `Today: at least ${closest}`,
    longestGapFactor: "Of today's at that time",
    spanSlackSeconds: 'Later start, earlier end',
    timeStepSeconds: 'Services move by these',
    planningLoad: 'How full a vehicle may get',
    leftBehindShare: share(leftBehind),
    strandedShare: share(stranded),
  };

  return (
    <fieldset>
      <legend>Limits on every line</legend>
      <div class="fields">
        {NUMERIC_LIMITS.map(({ name, ...field }) => (
          <NumberField
            key={name}
            {...field}
            hint={hints[name]}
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
