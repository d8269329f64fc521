import { intAt, reserve } from './arena';
import { firstLeg, firstWay, legAt } from './network';
import { RECORD_BYTES, sortRecords } from './sort';

export const NONE = -1;

export class Hop {
  /** The planned service's place in the order of trip ids. */
  service: i32;
  from: i32;
  to: i32;
  departure: i32;
  arrival: i32;
  dwell: i32;
  picksUp: bool;
  dropsOff: bool;
  isFirst: bool;
  isLast: bool;

  // Filled in by links.ts.
  /** The station's next departure. */
  later: i32;
  /** The departures within reach after alighting, as a range of `changeAt`. */
  firstChange: i32;
  changeCount: i32;
  /** Numbers its changes after the first, among those of all hops. */
  firstOtherChange: i32;
  /** The last hop of the backward scan to need the costs on this one's platform. */
  lastReader: i32;
  /** Numbers for the vectors of this departure and this vehicle, which are used again once free. */
  platform: i32;
  vehicle: i32;
}

class SortKey {
  departure: i32;
  duration: i32;
  service: i32;
  leg: i32;
}

export let serviceCount = 0;
export let hopCount = 0;
/** The most changes that the hops can have between them. */
export let wayCount = 0;
let hops: usize = 0;

export function hopAt(index: i32): Hop {
  return changetype<Hop>(hops + usize(index) * offsetof<Hop>());
}

/** Lists the hops in scan order. The services come in the order of their ids, which a stable sort keeps. */
export function orderHops(templates: usize, departures: usize, count: i32): void {
  serviceCount = count;
  hopCount = 0;
  for (let service = 0; service < count; service++) {
    const template = intAt(templates, service);
    hopCount += firstLeg(template + 1) - firstLeg(template);
  }
  const keys = reserve(hopCount, RECORD_BYTES);
  for (let service = 0, at = keys; service < count; service++) {
    const template = intAt(templates, service);
    for (let index = firstLeg(template), end = firstLeg(template + 1); index < end; index++) {
      const leg = legAt(index);
      const key = changetype<SortKey>(at);
      key.departure = intAt(departures, service) + leg.departure;
      key.duration = leg.arrival - leg.departure;
      key.service = service;
      key.leg = index;
      at += RECORD_BYTES;
    }
  }
  sortRecords(keys, hopCount, offsetof<SortKey>('duration'));
  sortRecords(keys, hopCount, offsetof<SortKey>('departure'));

  hops = reserve(hopCount, offsetof<Hop>());
  wayCount = 0;
  for (let index = 0; index < hopCount; index++) {
    const key = changetype<SortKey>(keys + usize(index) * RECORD_BYTES);
    const template = intAt(templates, key.service);
    const leg = legAt(key.leg);
    const hop = hopAt(index);
    hop.service = key.service;
    hop.from = leg.from;
    hop.to = leg.to;
    hop.departure = key.departure;
    hop.arrival = key.departure + key.duration;
    hop.dwell = leg.dwell;
    hop.picksUp = leg.picksUp !== 0;
    hop.dropsOff = leg.dropsOff !== 0;
    hop.isFirst = key.leg === firstLeg(template);
    hop.isLast = key.leg === firstLeg(template + 1) - 1;
    wayCount += firstWay(leg.to + 1) - firstWay(leg.to);
  }
}
