// What route choice decides, as sets of destinations.
import { intAt, reserve, setInt } from './arena';
import { hasBit } from './bits';
import { hopAt, hopCount } from './hops';
import { changeAt } from './links';
import { setBytes } from './network';

let sets: usize = 0;
let firstSets: usize = 0;

/** A hop has a set for boarding, one for alighting, and one for each of its changes after the first. */
export function reserveChoices(): void {
  firstSets = reserve(hopCount, 4);
  let count = 0;
  for (let hop = 0; hop < hopCount; hop++) {
    setInt(firstSets, hop, count);
    count += 1 + max(1, hopAt(hop).changeCount);
  }
  sets = reserve(count, setBytes);
}

export function boarding(hop: i32): usize {
  return sets + usize(intAt(firstSets, hop)) * setBytes;
}

export function alighting(hop: i32): usize {
  return boarding(hop) + setBytes;
}

/** Those for whom this change is better than all of the hop's earlier ones. */
export function preferring(hop: i32, change: i32): usize {
  return alighting(hop) + usize(change) * setBytes;
}

/** The first departure within reach of those who alight from the hop to change. */
export function chosenChange(hop: i32, column: i32): i32 {
  let change = hopAt(hop).changeCount - 1;
  while (change > 0 && !hasBit(preferring(hop, change), column)) change--;
  return changeAt(hopAt(hop).firstChange + change);
}
