// Builds what no trial changes: stations, their demand, and the stops of templates.
import { loadAgain } from './agenda';
import {
  Change,
  groups,
  Hop,
  hopBytes,
  ratesOf,
  rideOf,
  SPELL_BYTES,
  Spell,
  Station,
  Stop,
  Trip,
  zeroed,
} from './records';

/** A hop that goes nowhere and carries nobody. */
export function idleHop(station: Station, departure: i32): Hop {
  const hop = changetype<Hop>(zeroed(hopBytes()));
  memory.fill(rideOf(hop), 0xff, groups * 32);
  hop.departure = departure;
  hop.arrival = departure;
  hop.trip = changetype<Trip>(zeroed(offsetof<Trip>()));
  hop.from = station;
  // It stays "awaiting" for good, so it is never routed.
  hop.awaitsRouting = true;
  return hop;
}

function newSpell(from: i32, to: i32): Spell {
  const spell = changetype<Spell>(zeroed(SPELL_BYTES + groups * 32));
  spell.from = from;
  spell.to = to;
  return spell;
}

function newChange(station: Station, seconds: i32): Change {
  const change = changetype<Change>(zeroed(offsetof<Change>()));
  change.station = station;
  change.seconds = seconds;
  return change;
}

/** `lane` is its place among the destinations, or -1. */
export function addStation(lane: i32, changeSeconds: i32, horizon: i32): Station {
  const station = changetype<Station>(zeroed(32));
  station.dawn = idleHop(station, 0);
  station.dusk = idleHop(station, horizon);
  station.dawn.later = station.dusk;
  station.dusk.earlier = station.dawn;
  station.dawn.spell = newSpell(0, horizon);
  station.dusk.spell = station.dawn.spell;
  station.dusk.running = 1;
  station.finger = station.dawn;
  station.changes = newChange(station, changeSeconds);
  station.here = heap.alloc(groups * 16);
  memory.fill(station.here, 0xff, groups * 16);
  if (lane >= 0) store<u16>(station.here + lane * 2, 0);
  loadAgain(station.dusk);
  return station;
}

export function addWalk(from: Station, to: Station, seconds: i32): void {
  let last = from.changes;
  while (last.next) last = changetype<Change>(last.next);
  last.next = newChange(to, seconds);
}

/** Ends the station's last spell at `time`, and starts one with the same rates. */
export function startSpell(station: Station, time: i32): void {
  const last = station.dusk.spell;
  const spell = newSpell(time, last.to);
  memory.copy(ratesOf(spell), ratesOf(last), groups * 32);
  spell.totalRate = last.totalRate;
  last.to = time;
  last.next = spell;
  station.dusk.spell = spell;
}

/** Sets a rate of the station's last spell, in passengers a second. */
export function setRate(station: Station, lane: i32, rate: f32, totalRate: f32): void {
  store<f32>(ratesOf(station.dusk.spell) + lane * 4, rate);
  station.dusk.spell.totalRate = totalRate;
}

/** A template is a chain of stops, built from its last to its first. */
export function addStop(
  next: Stop | null,
  station: Station,
  arrivalOffset: i32,
  departureOffset: i32,
  picksUp: bool,
  dropsOff: bool,
): Stop {
  const stop = changetype<Stop>(zeroed(offsetof<Stop>()));
  stop.station = station;
  stop.arrivalOffset = arrivalOffset;
  stop.departureOffset = departureOffset;
  stop.picksUp = picksUp;
  stop.dropsOff = dropsOff;
  stop.next = next;
  return stop;
}
