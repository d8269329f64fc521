import { dot, pointerX, ruleX, tip } from '@observablehq/plot';
import { useMemo } from 'preact/hooks';
import { HOURS_AXIS, PLAN, TitledChart } from '../ui/chart.tsx';
import { clock, figure, HOUR } from '../ui/format.ts';
import { LoadProfile } from './load-profile.tsx';
import { peakLoad, type Trip } from './trips.ts';

const ROOM = 'var(--room)';

export function Loads({ trips, trip, select }: { trips: Trip[]; trip: Trip; select(index: number): void }) {
  const options = useMemo(() => {
    const services = trips.map((one) => ({
      id: String(one.index),
      hour: one.departures[0] / HOUR,
      peak: peakLoad(one),
      capacity: one.capacity,
      title: `${clock(one.departures[0])}: ${figure(peakLoad(one))} of ${figure(one.capacity)} places`,
    }));
    const chosen = services[trips.indexOf(trip)];
    return {
      height: 170,
      marginLeft: 60,
      x: { ...HOURS_AXIS, inset: 8 },
      y: { label: 'Passengers', labelArrow: false, grid: true, ticks: 4, nice: true },
      marks: [
        ruleX(services, { x: 'hour', y: 'capacity', stroke: ROOM, strokeWidth: 3 }),
        ruleX(services, { x: 'hour', y: 'peak', stroke: PLAN, strokeWidth: 3 }),
        dot([chosen], { x: 'hour', y: 'peak', r: 5, stroke: 'var(--ink)' }),
        tip(services, pointerX({ x: 'hour', y: 'peak', title: 'title' })),
      ],
    };
  }, [trips, trip]);
  return (
    <>
      <LoadProfile
        title={`Load along the ${clock(trip.departures[0])}`}
        stations={trip.pattern.stations}
        {...trip}
      />
      <TitledChart
        title="The fullest hop of every service"
        legend={[
          ['Aboard', PLAN, 'bar'],
          ['Empty places', ROOM, 'bar'],
        ]}
        label="Peak load and capacity of each service"
        options={options}
        onPick={({ id }) => select(Number(id))}
      />
    </>
  );
}
