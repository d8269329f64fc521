import { groupBy, readDay, type Trip } from './day.ts';
import { type Count, sendPassengers } from './passengers.ts';

export interface Exported {
  original: Uint8Array;
  exported: Uint8Array;
  date: string;
  capacities: number[];
  counts: Count[];
  /** The routes that may change, and the period in which their trips start; everything by default. */
  scope?: { routes: string[]; from: number; to: number };
}

const LAYOVER = 300;

const start = (trip: Trip) => trip.calls[0].leaves;
const end = (trip: Trip) => trip.calls[trip.calls.length - 1];
const gaps = (times: number[]) =>
  times.slice(1).map((later, index) => ({ earlier: times[index], later, length: later - times[index] }));

/** Recomputes every default limit from the two feeds. Each breach starts with the name of its limit. */
export function checkPlan({ original, exported, date, capacities, counts, scope }: Exported) {
  const today = readDay(original, date);
  const plan = readDay(exported, date);
  for (const trip of today.trips) trip.capacity ||= Math.max(...capacities);
  const passengers = sendPassengers(today, plan, counts);
  const breaches = [
    ...tripBreaches(today.trips, plan.trips, capacities),
    ...(scope ? scopeBreaches(today.trips, plan.trips, scope) : []),
    ...linkBreaches(today.trips, plan.trips),
    ...fleetBreaches(today.trips, plan.trips),
    ...blockBreaches(plan.trips),
  ];
  for (const [name, key] of [
    ['left behind', 'leftBehind'],
    ['stranded', 'stranded'],
  ] as const) {
    if (!(passengers.plan[key] <= passengers.today[key] + 0.5))
      breaches.push(`${name}: ${passengers.plan[key]}`);
  }
  return { breaches, ...passengers.plan, vehicles: vehicles(plan.trips), trips: plan.trips.length };
}

/** Its route, stops and run times. */
function shape(trip: Trip): string {
  const calls = trip.calls.map(({ station, arrives, leaves }) => [
    station,
    arrives - start(trip),
    leaves - start(trip),
  ]);
  return JSON.stringify([trip.route, calls]);
}

function* tripBreaches(today: Trip[], plan: Trip[], capacities: number[]) {
  const models = groupBy(today, shape);
  for (const trip of plan) {
    const near = (models.get(shape(trip)) ?? []).filter(
      (model) => Math.abs(start(model) - start(trip)) <= 3600,
    );
    if (near.length === 0) yield `template: ${trip.id}`;
    else if (!near.some((model) => (start(model) - start(trip)) % 60 === 0)) yield `time step: ${trip.id}`;
    if (![...capacities, ...near.map((model) => model.capacity)].includes(trip.capacity))
      yield `capacity: ${trip.id}`;
  }
}

function* scopeBreaches(today: Trip[], plan: Trip[], { routes, from, to }: NonNullable<Exported['scope']>) {
  const fixed = (trips: Trip[]) =>
    trips
      .filter((trip) => !routes.includes(trip.route) || start(trip) < from || start(trip) >= to)
      .map((trip) => `${start(trip)} ${trip.capacity} ${shape(trip)}`)
      .sort()
      .join();
  if (fixed(today) !== fixed(plan)) yield 'scope: a trip outside it has changed';
}

function departures(trips: Trip[], byRoute: boolean): Map<string, number[]> {
  const all = trips.flatMap(({ route, calls }) =>
    calls.slice(1).map((call, index) => ({
      link: `${byRoute ? route : 'all'} ${calls[index].station}>${call.station}`,
      time: calls[index].leaves,
    })),
  );
  const links = groupBy(
    all.sort((a, b) => a.time - b.time),
    ({ link }) => link,
  );
  return new Map([...links].map(([link, list]) => [link, list.map(({ time }) => time)]));
}

function* linkBreaches(today: Trip[], plan: Trip[]) {
  const planned = departures(plan, true);
  for (const [link, was] of departures(today, true)) {
    const is = planned.get(link) ?? [];
    if (Math.min(...is) > Math.min(...was) || Math.max(...is) < Math.max(...was)) yield `span: ${link}`;
    const old = gaps(was);
    for (const { earlier, later, length } of gaps(is)) {
      const overlapped = old
        .filter((gap) => gap.earlier < later && gap.later > earlier)
        .map((gap) => gap.length);
      if (overlapped.length > 0 && 3 * length > 4 * Math.max(...overlapped))
        yield `longest gap: ${link} at ${earlier}`;
    }
  }
  const shared = departures(today, false);
  for (const [link, is] of departures(plan, false)) {
    const least = Math.min(120, ...gaps(shared.get(link) ?? []).map((gap) => gap.length));
    for (const { earlier, length } of gaps(is)) if (length < least) yield `separation: ${link} at ${earlier}`;
  }
}

/** Counts afresh at every departure from every terminal. */
function vehicles(trips: Trip[]): number {
  let count = 0;
  for (const leaving of groupBy(trips, (trip) => `${trip.route} ${trip.calls[0].station}`).values()) {
    const { route, calls } = leaving[0];
    const coming = trips.filter((trip) => trip.route === route && end(trip).station === calls[0].station);
    const short = (time: number) =>
      leaving.filter((trip) => start(trip) <= time).length -
      coming.filter((trip) => end(trip).arrives + LAYOVER <= time).length;
    count += Math.max(0, ...leaving.map((trip) => short(start(trip))));
  }
  return count;
}

function* fleetBreaches(today: Trip[], plan: Trip[]) {
  const seconds = (trips: Trip[]) => trips.reduce((sum, trip) => sum + end(trip).arrives - start(trip), 0);
  for (const [route, is] of groupBy(plan, (trip) => trip.route)) {
    const was = today.filter((trip) => trip.route === route);
    if (seconds(is) > seconds(was)) yield `vehicle hours: ${route}`;
    if (vehicles(is) > vehicles(was)) yield `vehicles: ${route}`;
  }
}

function* blockBreaches(plan: Trip[]) {
  const blocks = groupBy(
    plan.toSorted((a, b) => start(a) - start(b)),
    (trip) => trip.block,
  );
  if (blocks.size !== vehicles(plan)) yield `blocks: ${blocks.size} for ${vehicles(plan)} vehicles`;
  for (const trips of blocks.values()) {
    for (const [index, trip] of trips.slice(1).entries()) {
      const { station, arrives } = end(trips[index]);
      if (station !== trip.calls[0].station || arrives + LAYOVER > start(trip))
        yield `blocks: no vehicle for ${trip.id}`;
    }
  }
}
