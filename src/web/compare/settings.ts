import type { ComparedRun } from '../api/operations/compare.ts';
import { NUMERIC_LIMITS } from '../setup/numeric-limits.ts';
import { duration, figure, plural, shortTime } from '../ui/format.ts';

function limitsOf({ problem: { input } }: ComparedRun): string {
  if (!input.flow) return plural(input.paper?.services ?? 0, 'service');
  const { limits = {} } = input.flow;
  const { headways, clockFace, vehicles, vehicleHours, sizing } = limits;
  const set = [
    ...NUMERIC_LIMITS.map(({ name, label, unit }) => {
      const value = limits[name];
      return value !== undefined && `${label}: ${Number((value / unit).toFixed(2))}`;
    }),
    headways?.length && plural(headways.length, 'headway rule'),
    clockFace?.length && plural(clockFace.length, 'clock-face rule'),
    vehicles?.length && `Most vehicles: ${vehicles.map(({ most }) => most).join(', ')}`,
    vehicleHours?.length && `Most vehicle hours: ${vehicleHours.map(({ most }) => most).join(', ')}`,
    sizing?.separate && 'Sizes fixed all day',
    sizing?.coupled?.cars && `Most cars: ${sizing.coupled.cars}`,
  ];
  return set.filter(Boolean).join('; ') || 'The defaults';
}

function linesOf({ model, problem: { changeableLines, lines } }: ComparedRun): string {
  if (model === 'PAPER') return 'One direction';
  return changeableLines.length === lines.length ? 'All' : changeableLines.map(({ name }) => name).join('; ');
}

/** What can tell two runs apart. */
export const SETTINGS: [name: string, write: (run: ComparedRun) => string][] = [
  [
    'Counts',
    ({ problem, demand }) => `${problem.demandName ?? '–'}${demand?.generated ? ' (not counted)' : ''}`,
  ],
  ['Lines', linesOf],
  ['Hours', ({ problem }) => `${shortTime(problem.from)}–${shortTime(problem.to)}`],
  ['Sizes', ({ problem }) => problem.capacities.join(', ')],
  ['Limits', limitsOf],
  ['Search', ({ solver, secondsUsed }) => `${solver}, ${duration(secondsUsed)}`],
  ['Plans', ({ front }) => figure(front.length)],
];
