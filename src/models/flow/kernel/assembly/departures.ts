// Each station's departures that the backward pass has met so far, earliest first.
import { intAt, reserve, reserveFilled, setInt } from './arena';
import { hopAt, hopCount, NONE } from './hops';
import { stationCount } from './network';

let times: usize = 0;
let hops: usize = 0;
/** By station, its range in those two. The entry at its end is no hop, and later than any time. */
let starts: usize = 0;
let ends: usize = 0;

export function openDepartures(): void {
  times = reserve(hopCount + stationCount, 4);
  hops = reserve(hopCount + stationCount, 4);
  starts = reserve(stationCount, 4);
  ends = reserveFilled(stationCount, 4, 0);
  for (let hop = 0; hop < hopCount; hop++) setInt(ends, hopAt(hop).from, intAt(ends, hopAt(hop).from) + 1);
  for (let station = 0, end = -1; station < stationCount; station++) {
    end += intAt(ends, station) + 1;
    setInt(starts, station, end);
    setInt(ends, station, end);
    setInt(times, end, i32.MAX_VALUE);
    setInt(hops, end, NONE);
  }
}

export function prepend(station: i32, hop: i32, time: i32): void {
  const start = intAt(starts, station) - 1;
  setInt(starts, station, start);
  setInt(times, start, time);
  setInt(hops, start, hop);
}

export function earliest(station: i32): i32 {
  return intAt(hops, intAt(starts, station));
}

/** The answer is nearly always among the first few, so the search widens from there before it halves. */
export function earliestFrom(station: i32, time: i32): i32 {
  const end = intAt(ends, station);
  let first = intAt(starts, station);
  let width = 8;
  while (intAt(times, min(end, first + width - 1)) < time) width <<= 2;
  for (width >>= 1; width > 0; width >>= 1) {
    first += width & -i32(intAt(times, min(end, first + width - 1)) < time);
  }
  return intAt(hops, first);
}
