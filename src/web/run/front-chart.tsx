import { dot, line, pointer, text, tip } from '@observablehq/plot';
import { useMemo } from 'preact/hooks';
import type { Baseline, Model, Point } from '../api/operations/runs.ts';
import { Chart, OTHER, PLAN, TODAY } from '../ui/chart.tsx';
import { figure, percent } from '../ui/format.ts';
import { BASELINE_NAMES, WAITING } from './objectives.ts';

const XY = { x: 'waiting', y: 'occupancy' };
const INK = 'var(--ink)';

export const BASELINE_SYMBOLS = {
  TODAY: 'diamond',
  RIGHT_SIZED: 'square',
  EVEN_HEADWAYS: 'triangle',
  EVEN_LOADS: 'cross',
} as const;

interface Props {
  model: Model;
  front: Point[];
  /** A second run's, to compare. */
  otherFront?: Point[];
  baselines?: Baseline[];
  ringed: (Point | null | undefined)[];
  height: number;
  onPick?(point: { id: string }): void;
}

function optionsOf({ model, front, otherFront = [], baselines = [], ringed, height }: Props) {
  const marked = baselines.map(({ kind, plan }) => ({ ...plan, kind, name: BASELINE_NAMES[kind] }));
  const today = marked.filter(({ kind }) => kind === 'TODAY');
  const describe = ({ name, waiting, occupancy, flow }: Point & { name?: string }) =>
    [
      name,
      `Waiting ${WAITING[model].write(waiting)}`,
      `Occupancy ${percent(occupancy)}`,
      flow && `${figure(flow.placeHours)} place-hours`,
    ]
      .filter(Boolean)
      .join('\n');
  return {
    height,
    marginBottom: 38,
    inset: 14,
    grid: true,
    x: { label: WAITING[model].axis, labelArrow: false, ticks: 6 },
    y: { label: 'Occupancy', labelArrow: false, tickFormat: '~%', ticks: 6 },
    marks: [
      line(otherFront, { ...XY, stroke: OTHER, strokeOpacity: 0.35 }),
      dot(otherFront, { ...XY, fill: OTHER, r: 3, symbol: 'square' }),
      line(front, { ...XY, stroke: PLAN, strokeOpacity: 0.35 }),
      dot(front, { ...XY, fill: PLAN, r: 3 }),
      marked.map((point) =>
        dot([point], {
          ...XY,
          r: 4.5,
          symbol: BASELINE_SYMBOLS[point.kind],
          fill: point.kind === 'TODAY' ? INK : TODAY,
        }),
      ),
      text(today, { ...XY, text: 'name', dy: -14, fill: INK, stroke: 'var(--card)' }),
      dot(ringed.filter(Boolean), { ...XY, r: 8, stroke: INK, strokeWidth: 1.75 }),
      tip([...front, ...otherFront, ...marked], pointer({ ...XY, title: describe, maxRadius: 30 })),
    ],
  };
}

export function FrontChart(props: Props) {
  const { front, otherFront, baselines, ringed, height, onPick } = props;
  const options = useMemo(
    () => optionsOf(props),
    [front, otherFront, baselines, height, ringed.map((point) => point?.id).join()],
  );
  return (
    <Chart
      label={`The front: ${front.length} plans, by waiting and occupancy`}
      options={options}
      onPick={onPick}
    />
  );
}
