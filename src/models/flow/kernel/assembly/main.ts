// The flow model's evaluation in AssemblyScript. ../kernel.ts is its face.
import { hasBit } from './bits';
import { alighting, boarding, chosenChange } from './choices';
import { NONE, orderHops } from './hops';
import { linkHops } from './links';
import { columnOf } from './network';
import { chooseRoutes } from './route-choice';

export { mark, release, reserve } from './arena';
export { reserveDemand, setDemand } from './demand';
export { loadDay } from './loading';
export { columnCount, setLegs, setStations, setWays } from './network';
export { outermostBoardings } from './spans';

export function route(templates: usize, departures: usize, services: i32): void {
  orderHops(templates, departures, services);
  linkHops();
  chooseRoutes();
}

export function boards(hop: i32, destination: i32): bool {
  return hasBit(boarding(hop), columnOf(destination));
}

/** Where those for the destination go on from, if they change after the hop. */
export function changesTo(hop: i32, destination: i32): i32 {
  const column = columnOf(destination);
  return hasBit(alighting(hop), column) ? chosenChange(hop, column) : NONE;
}
