import { barY, ruleY } from '@observablehq/plot';
import { useMemo } from 'preact/hooks';
import { OTHER, PLAN, TitledChart } from '../ui/chart.tsx';
import { figure } from '../ui/format.ts';

const LONGEST_NAME = 16;
const MOST_NAMES = 36;

interface Props {
  title: string;
  stations: { name: string }[];
  capacity: number;
  /** On leaving each station but the last. */
  loads: number[];
  leftBehind: number[];
}

/** One service's load along its way, against its capacity. */
export function LoadProfile({ title, stations, capacity, loads, leftBehind }: Props) {
  const options = useMemo(() => {
    const hops = loads.map((load, stop) => ({
      stop,
      load,
      wanted: load + leftBehind[stop],
      title: `${stations[stop].name}: ${figure(load)} aboard, ${figure(leftBehind[stop])} left behind`,
    }));
    const slanted = loads.length > 6;
    const label = (stop: number) => {
      const { name } = stations[stop];
      return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
    };
    return {
      height: 210,
      marginBottom: slanted ? 66 : 24,
      marginLeft: 60,
      x: {
        label: null,
        tickFormat: label,
        tickRotate: slanted ? -32 : 0,
        ticks: hops
          .map(({ stop }) => stop)
          .filter((stop) => stop % Math.ceil(hops.length / MOST_NAMES) === 0),
      },
      y: { label: 'Passengers on leaving', labelArrow: false, grid: true, ticks: 4, nice: true },
      marks: [
        barY(hops, { x: 'stop', y1: 'load', y2: 'wanted', fill: OTHER, title: 'title' }),
        barY(hops, { x: 'stop', y: 'load', fill: PLAN, title: 'title' }),
        ruleY([capacity], { stroke: 'var(--ink)', strokeWidth: 1.5, strokeDasharray: '5 3' }),
      ],
    };
  }, [loads]);
  return (
    <TitledChart
      title={title}
      legend={[
        ['Aboard', PLAN, 'bar'],
        ['Left behind', OTHER, 'bar'],
        [`Capacity, ${figure(capacity)}`, 'var(--ink)', 'dash'],
      ]}
      options={options}
    />
  );
}
