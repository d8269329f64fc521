import type { LineToday } from '../api/operations/networks.ts';
import { NumberInput } from '../ui/fields.tsx';
import { figure, MINUTE, shortTime } from '../ui/format.ts';
import type { FlowProps } from './flow-fields.tsx';
import { ruleFor, withLimits, withRule } from './line-rules.ts';

export const LINE_COLUMNS = [
  'Services',
  'First and last',
  'Shortest headway (min)',
  'Longest headway (min)',
  'Most vehicles',
  'Most vehicle hours',
  'Clock face',
];

/** Today's value of each of a line's limits, beside a box to override it. */
export function lineCells(today: LineToday, sharesEarlier: boolean, { input, onChange }: FlowProps) {
  const { line, firstDeparture, lastDeparture } = today;
  const { limits = {}, from, to } = input;
  const own = { lineIds: [line.id], from, to };

  function headway(bound: 'shortestSeconds' | 'longestSeconds', name: string, seconds: number | null) {
    const old = ruleFor(limits.headways, own.lineIds);
    function change(value?: number) {
      const rule = { ...own, ...old, [bound]: value };
      const kept = (rule.shortestSeconds ?? rule.longestSeconds) === undefined ? undefined : rule;
      onChange(withLimits(input, { headways: withRule(limits.headways, own.lineIds, kept) }));
    }
    return (
      <>
        <small>today {seconds === null ? '–' : figure(seconds / MINUTE, seconds % MINUTE ? 1 : 0)}</small>
        <NumberInput
          aria-label={`${name}, ${line.name}`}
          unit={MINUTE}
          whole
          value={old?.[bound]}
          onChange={change}
        />
      </>
    );
  }

  function pool(kind: 'vehicles' | 'vehicleHours', name: string) {
    if (sharesEarlier) return <small title={line.returnLine?.name}>with its return line</small>;
    const lineIds = line.returnLine ? [line.id, line.returnLine.id] : [line.id];
    function change(most?: number) {
      const rule = most === undefined ? undefined : { lineIds, most };
      onChange(withLimits(input, { [kind]: withRule(limits[kind], lineIds, rule) }));
    }
    return (
      <>
        <small>today {figure(today[kind], kind === 'vehicles' ? 0 : 1)}</small>
        <NumberInput
          aria-label={`${name}, ${line.name}`}
          whole={kind === 'vehicles'}
          value={ruleFor(limits[kind], lineIds)?.most}
          onChange={change}
        />
      </>
    );
  }

  const clockFace = ruleFor(limits.clockFace, own.lineIds) !== undefined;
  const toggleClockFace = () =>
    onChange(
      withLimits(input, { clockFace: withRule(limits.clockFace, own.lineIds, clockFace ? undefined : own) }),
    );

  return [
    figure(today.services),
    firstDeparture && lastDeparture ? `${shortTime(firstDeparture)}–${shortTime(lastDeparture)}` : '–',
    headway('shortestSeconds', 'Shortest headway', today.shortestHeadwaySeconds),
    headway('longestSeconds', 'Longest headway', today.longestHeadwaySeconds),
    pool('vehicles', 'Most vehicles'),
    pool('vehicleHours', 'Most vehicle hours'),
    <input
      key="clock"
      type="checkbox"
      aria-label={`Clock face, ${line.name}`}
      checked={clockFace}
      onChange={toggleClockFace}
    />,
  ];
}
