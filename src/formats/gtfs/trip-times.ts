import { metresBetween } from '../../transit/distance.ts';
import { DAY, type Seconds } from '../../transit/time.ts';
import type { Call } from './call-table.ts';
import type { Stop } from './stops.ts';

/** Why a trip cannot be used, and the row of stop_times.txt that shows it. */
export interface TripFault {
  reason: string;
  line?: number;
}

/** What had to be done to a trip's rows. */
export interface Repairs {
  repeated: number;
  interpolated: number;
  pastMidnight: boolean;
}

/** Takes 00:10 on a trip that began at 23:50 for 24:10, as a clock or a spreadsheet writes it. */
export const afterStart = (time: Seconds, start: Seconds) => (time < start - DAY / 2 ? time + DAY : time);

/** The length of each hop: along the shape if known, else as the crow flies, else all alike. */
function hopLengths(calls: Call[], stops: Stop[]): number[] {
  const measures = [
    (from: Call, to: Call) => to.distance - from.distance,
    (from: Call, to: Call) => metresBetween(stops[from.stop], stops[to.stop]),
  ];
  for (const measure of measures) {
    const lengths = calls.slice(1).map((call, hop) => measure(calls[hop], call));
    if (lengths.every((length) => length >= 0 && length < Infinity) && lengths.some(Boolean)) return lengths;
  }
  return calls.slice(1).map(() => 1);
}

/** Times the calls between two timepoints by distance. */
function interpolate(calls: Call[], stops: Stop[]): void {
  const lengths = hopLengths(calls, stops);
  const total = lengths.reduce((sum, length) => sum + length);
  const start = calls[0].departure;
  const duration = calls[calls.length - 1].arrival - start;
  let covered = 0;
  for (const [hop, call] of calls.slice(1, -1).entries()) {
    covered += lengths[hop];
    call.arrival = call.departure = start + Math.round((duration * covered) / total);
  }
}

const saysTheSame = (a: Call, b: Call) =>
  a.stop === b.stop && Object.is(a.arrival, b.arrival) && Object.is(a.departure, b.departure);

/** A trip's calls with every time filled in and none falling. Changes the calls that it is given. */
export function timeCalls(rows: Call[], stops: Stop[]): { calls: Call[]; repairs: Repairs } | TripFault {
  const calls: Call[] = [];
  for (const call of rows) {
    const before = calls.at(-1);
    if (before?.sequence !== call.sequence) calls.push(call);
    else if (!saysTheSame(before, call))
      return { reason: 'two stops share a stop_sequence', line: call.line };
  }
  if (calls.length < 2) return { reason: 'they have fewer than two stop times', line: calls[0]?.line };
  const blankEnd = [calls[0], calls[calls.length - 1]].find((call) => Number.isNaN(call.arrival));
  if (blankEnd) return { reason: 'the first or last stop has no time', line: blankEnd.line };

  const repairs = { repeated: rows.length - calls.length, interpolated: 0, pastMidnight: false };
  const start = calls[0].arrival;
  let timepoint = 0;
  for (const [position, call] of calls.entries()) {
    if (Number.isNaN(call.arrival)) continue;
    repairs.pastMidnight ||= afterStart(call.departure, start) !== call.departure;
    call.arrival = afterStart(call.arrival, start);
    call.departure = afterStart(call.departure, start);
    if (call.departure < call.arrival || (position > 0 && call.arrival < calls[timepoint].departure)) {
      return { reason: 'their times run backwards', line: call.line };
    }
    if (position > timepoint + 1) {
      interpolate(calls.slice(timepoint, position + 1), stops);
      repairs.interpolated += position - timepoint - 1;
    }
    timepoint = position;
  }
  return { calls, repairs };
}
