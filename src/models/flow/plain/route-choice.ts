import type { Network } from '../../../transit/network.ts';
import { ARRIVE, CHANGE_PENALTY_SECONDS, type Routes, STAY, waysFrom } from '../routes.ts';
import type { Hop } from './hops.ts';

/** Where a passenger can go on from a hop. */
interface Onward {
  /** The station's next departure, for those who let this one go. */
  later?: number;
  /** The first departure within reach after alighting: at that station, then at the end of each walk. */
  changes: number[];
}

/** The backward scan, for each of the destinations. */
export function chooseRoutes(network: Network, hops: Hop[], destinations: Iterable<number>): Routes {
  const onward = linkHops(network, hops);
  const choices: ReturnType<typeof scanBack>[] = [];
  for (const destination of new Set(destinations)) choices[destination] = scanBack(hops, onward, destination);
  return {
    boards: (hop, destination) => choices[destination].boards[hop] === 1,
    exit: (hop, destination) => choices[destination].exits[hop],
  };
}

function linkHops(network: Network, hops: Hop[]): Onward[] {
  const ways = waysFrom(network);
  const latestFirst = network.stations.map((): number[] => []);
  const onward = new Array<Onward>(hops.length);
  for (let index = hops.length - 1; index >= 0; index--) {
    const hop = hops[index];
    const changes = (hop.dropsOff ? ways[hop.to] : []).flatMap(
      ({ to, seconds }) =>
        latestFirst[to].findLast((next) => hops[next].departure >= hop.arrival + seconds) ?? [],
    );
    onward[index] = { later: latestFirst[hop.from].at(-1), changes };
    if (hop.picksUp) latestFirst[hop.from].push(index);
  }
  return onward;
}

/** A cost is the time of reaching the destination, plus the penalties for the changes still to come. */
function scanBack(hops: Hop[], onward: Onward[], destination: number) {
  const boards = new Uint8Array(hops.length);
  const exits = new Int32Array(hops.length).fill(STAY);
  const costOnPlatform = new Float64Array(hops.length);
  const costAboard: number[] = [];
  for (let index = hops.length - 1; index >= 0; index--) {
    const hop = hops[index];
    const { later, changes } = onward[index];

    let leaving = Infinity;
    let exit = STAY;
    for (const next of changes) {
      const cost = costOnPlatform[next] + CHANGE_PENALTY_SECONDS;
      if (cost < leaving) [leaving, exit] = [cost, next];
    }
    if (hop.dropsOff && hop.to === destination) [leaving, exit] = [hop.arrival, ARRIVE];
    const staying = costAboard[hop.service] ?? Infinity;
    if (leaving <= staying) exits[index] = exit;
    costAboard[hop.service] = Math.min(leaving, staying);

    const riding = hop.picksUp && hop.from !== destination ? costAboard[hop.service] : Infinity;
    const waiting = later === undefined ? Infinity : costOnPlatform[later];
    if (riding <= waiting && riding < Infinity) boards[index] = 1;
    costOnPlatform[index] = Math.min(riding, waiting);
  }
  return { boards, exits };
}
