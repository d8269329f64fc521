import { type Day, groupBy, type Trip } from './day.ts';

/** Passengers who reach a stop evenly between two times. */
export interface Count {
  origin: string;
  destination: string;
  from: number;
  to: number;
  passengers: number;
}

interface Ride {
  trip: Trip;
  from: string;
  to: string;
  leaves: number;
  arrives: number;
  /** The trip's next ride, the next from the same station, and the first that a change can reach. */
  onward?: Ride;
  following?: Ride;
  connection?: Ride;
  /** The destinations for which passengers get on here, and get off at the end. */
  on: Set<string>;
  off: Set<string>;
}

/** Rows of date, hour, origin, destination and passengers, with no header. */
export function hourlyCounts(text: string): Count[] {
  return text
    .trim()
    .split(/\r?\n/)
    .map((line) => {
      const [, clockHour, origin, destination, passengers] = line.split(',');
      const hour = Number(clockHour) + (Number(clockHour) < 3 ? 24 : 0);
      return {
        origin,
        destination,
        from: hour * 3600,
        to: (hour + 1) * 3600,
        passengers: Number(passengers),
      };
    });
}

/** Sends the passengers whom today's timetable serves over both timetables. */
export function sendPassengers(today: Day, plan: Day, counts: Count[]) {
  const station = (stop: string) => today.stationOf.get(stop) ?? stop;
  const rows = counts.map((row) => ({
    ...row,
    origin: station(row.origin),
    destination: station(row.destination),
  }));
  const destinations = new Set(rows.map((row) => row.destination));
  const rides = routedRides(today, destinations);
  const departures = groupBy(rides, (ride) => ride.from);
  const served = rows.flatMap((row) => {
    const useful = (departures.get(row.origin) ?? []).filter((ride) => ride.on.has(row.destination));
    if (useful.length === 0) return [];
    const from = Math.max(row.from, useful[0].leaves);
    const to = Math.min(row.to, useful[useful.length - 1].leaves);
    return to > from
      ? [{ ...row, from, to, passengers: (row.passengers * (to - from)) / (row.to - row.from) }]
      : [];
  });
  return { today: load(rides, served), plan: load(routedRides(plan, destinations), served) };
}

function routedRides(day: Day, destinations: Set<string>): Ride[] {
  const rides = day.trips.flatMap((trip) => {
    const own = trip.calls.slice(1).map((call, index): Ride => {
      const { station: from, leaves } = trip.calls[index];
      return { trip, from, leaves, to: call.station, arrives: call.arrives, on: new Set(), off: new Set() };
    });
    for (const [index, ride] of own.entries()) ride.onward = own[index + 1];
    return own;
  });
  const byId = (a: Ride, b: Ride) => Number(a.trip.id > b.trip.id) - Number(a.trip.id < b.trip.id);
  rides.sort((a, b) => a.leaves - b.leaves || a.arrives - b.arrives || byId(a, b));

  const backwards = rides.toReversed();
  const nextFrom = new Map<string, Ride>();
  for (const ride of backwards) {
    const ready = ride.arrives + (day.changeSeconds.get(ride.to) ?? 120);
    let connection = nextFrom.get(ride.to);
    while (connection && connection.leaves < ready) connection = connection.following;
    ride.connection = connection;
    ride.following = nextFrom.get(ride.from);
    nextFrom.set(ride.from, ride);
  }

  for (const destination of destinations) {
    // The arrival time, plus 300 s for each change, of one who is aboard a ride or on the platform before it.
    const aboard = new Map<Ride | undefined, number>();
    const waiting = new Map<Ride | undefined, number>();
    for (const ride of backwards) {
      const leaving =
        ride.to === destination ? ride.arrives : (waiting.get(ride.connection) ?? Infinity) + 300;
      const best = Math.min(leaving, aboard.get(ride.onward) ?? Infinity);
      const later = waiting.get(ride.following) ?? Infinity;
      aboard.set(ride, best);
      if (ride.from !== destination) waiting.set(ride, Math.min(best, later));
      if (best === Infinity) continue;
      if (leaving === best) ride.off.add(destination);
      if (best <= later && ride.from !== destination) ride.on.add(destination);
    }
  }
  return rides;
}

/** Passengers by some key, then by destination. */
class Crowds<Key> extends Map<Key, Map<string, number>> {
  of(key: Key): Map<string, number> {
    const crowd = this.get(key) ?? new Map<string, number>();
    this.set(key, crowd);
    return crowd;
  }

  add(key: Key, destination: string, passengers: number): void {
    this.of(key).set(destination, (this.of(key).get(destination) ?? 0) + passengers);
  }
}

const total = (values: Iterable<number>) => [...values].reduce((sum, value) => sum + value, 0);

function load(rides: Ride[], counts: Count[]): { passengers: number; leftBehind: number; stranded: number } {
  const countsFrom = groupBy(counts, (row) => row.origin);
  const platforms = new Crowds<string>();
  const vehicles = new Crowds<Trip>();
  const changing = new Crowds<Ride | undefined>();
  const clock = new Map<string, number>();
  let leftBehind = 0;
  let arrived = 0;

  for (const ride of rides) {
    for (const row of countsFrom.get(ride.from) ?? []) {
      const seconds = Math.min(row.to, ride.leaves) - Math.max(row.from, clock.get(ride.from) ?? 0);
      if (seconds > 0)
        platforms.add(ride.from, row.destination, (row.passengers * seconds) / (row.to - row.from));
    }
    clock.set(ride.from, ride.leaves);
    for (const [destination, passengers] of changing.of(ride))
      platforms.add(ride.from, destination, passengers);

    const queue = [...platforms.of(ride.from)].filter(([destination]) => ride.on.has(destination));
    const wanting = total(queue.map(([, passengers]) => passengers));
    const taken = Math.min(wanting, Math.max(0, ride.trip.capacity - total(vehicles.of(ride.trip).values())));
    leftBehind += wanting - taken;
    for (const [destination, passengers] of taken > 0 ? queue : []) {
      platforms.add(ride.from, destination, -passengers * (taken / wanting));
      vehicles.add(ride.trip, destination, passengers * (taken / wanting));
    }

    for (const [destination, passengers] of vehicles.of(ride.trip)) {
      if (!ride.off.has(destination)) continue;
      vehicles.of(ride.trip).delete(destination);
      if (destination === ride.to) arrived += passengers;
      else changing.add(ride.connection, destination, passengers);
    }
  }
  const passengers = total(counts.map((row) => row.passengers));
  return { passengers, leftBehind, stranded: passengers - arrived };
}
