import type { Baseline, Model, Picks, Point } from '../api/operations/runs.ts';
import { figure, percent } from '../ui/format.ts';
import { Table } from '../ui/table.tsx';
import { BASELINE_SYMBOLS } from './front-chart.tsx';
import { BASELINE_NAMES, WAITING } from './objectives.ts';

const PICKS = [
  ['recommended', 'TOPSIS pick', 'The best balance at this weight'],
  ['leastWaiting', 'Least waiting', 'On no more place-hours than today'],
  ['leanest', 'Leanest', 'The fewest place-hours with no more waiting than today'],
] as const;

interface Props {
  model: Model;
  picks?: Picks;
  baselines?: Baseline[];
  planId?: string;
  onPick(plan: Point): void;
}

/** The plans that have names, which is also the front's legend. */
export function PickTable({ model, picks, baselines = [], planId, onPick }: Props) {
  const named = [
    ...PICKS.flatMap(([key, name, title]) =>
      picks?.[key] ? { plan: picks[key], name, title, symbol: 'dot' } : [],
    ),
    ...baselines.map(({ kind, plan }) => ({
      plan,
      name: BASELINE_NAMES[kind],
      title: 'A baseline, which needs no search',
      symbol: BASELINE_SYMBOLS[kind],
    })),
  ];
  return (
    <Table
      class="picks"
      caption="Picks and baselines"
      head={['Plan', 'Waiting', 'Occupancy', ...(model === 'FLOW' ? ['Place-hours'] : [])]}
      current={named.findIndex(({ plan }) => plan.id === planId)}
      rows={named.map(({ plan, name, title, symbol }) => [
        <button key="name" type="button" class="link" title={title} onClick={() => onPick(plan)}>
          <i class={symbol} />
          {name}
        </button>,
        WAITING[model].write(plan.waiting),
        percent(plan.occupancy),
        ...(plan.flow ? [figure(plan.flow.placeHours)] : []),
      ])}
    />
  );
}
