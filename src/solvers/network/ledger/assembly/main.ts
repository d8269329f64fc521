// The flow model's two scans, kept up to date: a trial redoes only the hops whose inputs it changed.
import { nextToLoad, nextToRoute, openAgenda } from './agenda';
import { emptyJournal, journalIsFull, openJournal, remember, replayJournal } from './journal';
import { fillMasks } from './lanes';
import { loadHop, openLoading } from './loading';
import { Stop, setGroups, Trip } from './records';
import { openRouting, route } from './routing';
import { openSizes, sizeTrips } from './sizing';
import { addStation } from './stations';
import { TOTALS_BYTES, totals } from './totals';
import { addTrip, closeTrial, dropTrip, openTrips } from './trips';

export { setSize } from './sizing';
export { addStation, addStop, addWalk, setRate, startSpell } from './stations';

/** While the day is being built there is nothing to undo. */
let building = true;

/** Starts an empty day in the same memory. Returns the address of the totals. */
export function open(
  destinations: i32,
  sizes: i32,
  horizon: i32,
  lastArrival: i32,
  changePenalty: i32,
  journalBytes: i32,
): usize {
  heap.reset();
  building = true;
  memory.fill(changetype<usize>(totals), 0, TOTALS_BYTES);
  setGroups(max((destinations + 7) >> 3, 1));
  fillMasks();
  openJournal(journalBytes);
  openAgenda(horizon);
  openSizes(sizes);
  const closed = addStation(-1, 0, horizon);
  openRouting(closed.dusk, changePenalty);
  openLoading(closed.dawn, lastArrival);
  openTrips(closed);
  return changetype<usize>(totals);
}

function mayGoOn(): bool {
  if (building) emptyJournal();
  return !journalIsFull();
}

/** Returns the trip, or 0 if the trial has outgrown the journal. */
export function add(
  template: Stop,
  rank: i32,
  start: i32,
  ceiling: f32,
  room: f32,
  cutToLoad: bool,
): Trip | null {
  return mayGoOn() ? addTrip(template, rank, start, ceiling, room, cutToLoad) : null;
}

export function drop(trip: Trip): void {
  if (mayGoOn()) dropTrip(trip);
}

/** Brings the totals up to date. Returns the hops that it did, or -1 if the trial outgrew the journal. */
export function settle(): i32 {
  let done = 0;
  for (let hop = nextToRoute(); hop; hop = nextToRoute()) {
    if (!(hop.running && mayGoOn())) continue;
    route(hop);
    done++;
  }
  for (let hop = nextToLoad(); hop; hop = nextToLoad()) {
    if (!(hop.running && mayGoOn())) continue;
    loadHop(hop);
    done++;
  }
  sizeTrips();
  return mayGoOn() ? done : -1;
}

function startTrial(): void {
  building = false;
  emptyJournal();
  remember(changetype<usize>(totals), TOTALS_BYTES);
}

export function keep(): void {
  closeTrial(true);
  startTrial();
}

export function undo(): void {
  replayJournal();
  closeTrial(false);
  startTrial();
}
