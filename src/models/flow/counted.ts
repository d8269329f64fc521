import { type Demand, type DemandRow, demandOf, demandRow } from '../../transit/demand.ts';
import type { Network } from '../../transit/network.ts';
import { todaysTimetable } from '../../transit/timetable.ts';
import { orderedHops } from './plain/hops.ts';
import { chooseRoutes } from './plain/route-choice.ts';

/** Passengers whom no figure counts, by the reason. */
export interface Outside {
  sameStation: number;
  /** Today's timetable never takes anybody from their origin to their destination. */
  noRoute: number;
  beforeFirst: number;
  afterLast: number;
}

/** Clips each row to the first and last of today's departures that its passengers would board. */
export function countDemand(network: Network, demand: Demand): { counted: Demand; outside: Outside } {
  const hops = orderedHops(network, todaysTimetable(network, 1));
  const routes = chooseRoutes(network, hops, demand.destination);
  const departures = network.stations.map((): number[] => []);
  hops.forEach((hop, index) => void departures[hop.from].push(index));
  const outside = { sameStation: 0, noRoute: 0, beforeFirst: 0, afterLast: 0 };
  const rows: DemandRow[] = [];
  for (let index = 0; index < demand.origin.length; index++) {
    const row = demandRow(demand, index);
    const boards = (hop: number) => routes.boards(hop, row.destination);
    const first = departures[row.origin].find(boards);
    const last = departures[row.origin].findLast(boards);
    if (row.origin === row.destination) outside.sameStation += row.passengers;
    else if (first === undefined || last === undefined) outside.noRoute += row.passengers;
    else {
      const [from, to] = [first, last].map((hop) =>
        Math.min(row.to, Math.max(row.from, hops[hop].departure)),
      );
      const part = (seconds: number) => row.passengers * (seconds / (row.to - row.from));
      outside.beforeFirst += part(from - row.from);
      outside.afterLast += part(row.to - to);
      if (part(to - from) > 0) rows.push({ ...row, from, to, passengers: part(to - from) });
    }
  }
  return { counted: demandOf(rows), outside };
}
