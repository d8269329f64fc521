import { line, ruleY, text } from '@observablehq/plot';
import { useMemo } from 'preact/hooks';
import type { PaperPlan } from '../api/operations/plans.ts';
import { HOURS_AXIS, PLAN, TitledChart } from '../ui/chart.tsx';
import { HOUR, secondsOf } from '../ui/format.ts';

/** The paper's Figure 2 for every service: how full it is from each station to the next. */
export function OccupancyChart({ plan }: { plan: PaperPlan }) {
  const options = useMemo(() => {
    const steps = plan.services.flatMap(({ calls }, service) =>
      calls.map(({ departure }, stop) => ({
        service: service + 1,
        stop,
        hours: secondsOf(departure) / HOUR,
        occupancy: plan.paper.occupancies[service][Math.min(stop, calls.length - 2)],
      })),
    );
    const place = { x: 'hours', y: 'occupancy' };
    return {
      height: 210,
      x: HOURS_AXIS,
      y: { label: null, domain: [0, 1], tickFormat: '%', grid: true, ticks: 4 },
      marks: [
        ruleY([0], { stroke: 'var(--rule)' }),
        line(steps, { ...place, z: 'service', curve: 'step-after', stroke: PLAN }),
        text(steps, { ...place, filter: ({ stop }) => stop === 0, text: 'service', dx: -7 }),
      ],
    };
  }, [plan]);
  return (
    <TitledChart
      title="Occupancy over time"
      legend={[['Service, by its number', PLAN, 'line']]}
      options={options}
    />
  );
}
