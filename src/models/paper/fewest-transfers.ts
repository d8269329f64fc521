import type { Network, Pattern } from '../../transit/network.ts';

/** One ride of a journey, between two stations. */
export interface Leg {
  from: number;
  to: number;
  /** Hops ridden since the journey began. */
  hops: number;
  previous: Leg | undefined;
}

/** Stations to board at, each with the leg that led there; the origin has none. */
type Boardings = Map<number, Leg | undefined>;

/** The last leg to each station that can be reached: by the fewest transfers, and then the fewest hops. */
export function fewestTransfers(network: Network, origin: number): Map<number, Leg> {
  const journeys = new Map<number, Leg>();
  let boardings: Boardings = new Map([[origin, undefined]]);
  while (boardings.size > 0) {
    const reached = new Map<number, Leg>();
    for (const pattern of network.patterns) {
      ride(pattern, boardings, (leg) => {
        if (leg.to !== origin && !journeys.has(leg.to)) keepShorter(reached, leg.to, leg);
      });
    }
    const next = new Map(reached);
    for (const walk of network.walks) {
      const leg = reached.get(walk.from);
      if (leg) keepShorter(next, walk.to, leg);
    }
    for (const [station, leg] of reached) journeys.set(station, leg);
    boardings = next;
  }
  return journeys;
}

function ride(pattern: Pattern, boardings: Boardings, alight: (leg: Leg) => void): void {
  let from = -1;
  let previous: Leg | undefined;
  let hops = Infinity;
  for (let position = 0; position < pattern.stations.length; position++) {
    const to = pattern.stations[position];
    hops++;
    if (from >= 0 && !pattern.noDropOff.includes(position)) alight({ from, to, hops, previous });
    if (!boardings.has(to) || pattern.noPickUp.includes(position)) continue;
    const before = boardings.get(to);
    if ((before?.hops ?? 0) < hops) {
      from = to;
      previous = before;
      hops = before?.hops ?? 0;
    }
  }
}

function keepShorter(legs: Map<number, Leg>, station: number, leg: Leg): void {
  if (leg.hops < (legs.get(station)?.hops ?? Infinity)) legs.set(station, leg);
}
