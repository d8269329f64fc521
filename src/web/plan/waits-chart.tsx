import { rectY, ruleY } from '@observablehq/plot';
import { useMemo } from 'preact/hooks';
import type { Report } from '../api/operations/plans.ts';
import { Chart, HOURS_AXIS, Legend, OTHER, PLAN } from '../ui/chart.tsx';
import { HOUR } from '../ui/format.ts';

export function WaitsChart({ byHour }: { byHour: Report['byHour'] }) {
  const options = useMemo(() => {
    const hours = byHour.map(({ hour, plan, today }) => {
      const saved = ((today.waiting - plan.waiting) * plan.passengers) / HOUR;
      return { hour, end: hour + 1, saved, colour: saved < 0 ? OTHER : PLAN };
    });
    return {
      height: 200,
      x: { ...HOURS_AXIS, ticks: 5 },
      y: { label: 'Passenger-hours', labelArrow: false, grid: true, ticks: 5, nice: true },
      marks: [
        rectY(hours, { x1: 'hour', x2: 'end', y: 'saved', fill: 'colour', insetLeft: 1, insetRight: 1 }),
        ruleY([0]),
      ],
    };
  }, [byHour]);
  return (
    <section>
      <header class="row spread">
        <h3>Waiting saved, hour by hour</h3>
        <Legend
          entries={[
            ['Saved', PLAN, 'bar'],
            ['Added', OTHER, 'bar'],
          ]}
        />
      </header>
      <Chart label="Passenger-hours of waiting saved in each hour" options={options} />
    </section>
  );
}
