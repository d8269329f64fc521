import { type Demand, demandSpan } from '../../transit/demand.ts';
import type { Network, Pattern } from '../../transit/network.ts';
import type { Seconds } from '../../transit/time.ts';
import { fewestTransfers } from './fewest-transfers.ts';

interface Period {
  from: Seconds;
  to: Seconds;
}

/**
 * The matrix of one pattern: every pair of the network is routed with the fewest transfers, and each leg
 * is added to the line that serves it. Demand that varies through the day is cut to `period`, if given.
 */
export function lineDemand(network: Network, demand: Demand, pattern: number, period?: Period): number[][] {
  const own = network.patterns[pattern];
  const od = own.stations.map(() => own.stations.map(() => 0));
  const onLine = new Set(own.stations);
  for (const [origin, row] of networkMatrix(demand, period)) {
    const journeys = fewestTransfers(network, origin);
    for (const [destination, passengers] of row) {
      for (let leg = journeys.get(destination); leg; leg = leg.previous) {
        const ride = onLine.has(leg.from) && onLine.has(leg.to) && shortestRide(own, leg.from, leg.to);
        if (ride) od[ride.board][ride.alight] += passengers;
      }
    }
  }
  const share = lineShare(network, own);
  return od.map((row, board) =>
    row.map(
      (passengers, alight) => passengers && passengers * share(own.stations[board], own.stations[alight]),
    ),
  );
}

function networkMatrix(demand: Demand, period?: Period): Map<number, Map<number, number>> {
  const span = demandSpan(demand);
  const timeless = demand.from.every((from, row) => from === span.from && demand.to[row] === span.to);
  const { from, to } = period && !timeless ? period : span;
  const matrix = new Map<number, Map<number, number>>();
  for (const [row, origin] of demand.origin.entries()) {
    const overlap = Math.min(to, demand.to[row]) - Math.max(from, demand.from[row]);
    const destination = demand.destination[row];
    if (overlap <= 0 || destination === origin) continue;
    const passengers = demand.passengers[row] * (overlap / (demand.to[row] - demand.from[row]));
    const cells = matrix.get(origin) ?? new Map<number, number>();
    matrix.set(origin, cells.set(destination, (cells.get(destination) ?? 0) + passengers));
  }
  return matrix;
}

/** Positions in the pattern. A loop may offer the ride twice. */
function shortestRide({ stations, noPickUp, noDropOff }: Pattern, from: number, to: number) {
  let board = -1;
  let best: { board: number; alight: number } | undefined;
  for (const [position, station] of stations.entries()) {
    if (station === from && !noPickUp.includes(position)) board = position;
    if (station !== to || board < 0 || noDropOff.includes(position)) continue;
    if (!best || position - board < best.alight - best.board) best = { board, alight: position };
  }
  return best;
}

/** Lines that serve the same leg divide its passengers by their numbers of services. */
function lineShare(network: Network, own: Pattern): (from: number, to: number) => number {
  const counts = network.patterns.map(() => 0);
  for (const { pattern } of network.services) counts[pattern]++;
  return (from, to) => {
    let ours = 0;
    let all = 0;
    for (const [index, pattern] of network.patterns.entries()) {
      if (!shortestRide(pattern, from, to)) continue;
      // A typed-in pattern may have no services yet.
      const services = Math.max(1, counts[index]);
      all += services;
      if (pattern.line === own.line) ours += services;
    }
    return ours / all;
  };
}
