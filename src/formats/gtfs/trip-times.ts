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
  /** Whether shape_dist_traveled was given for a blank time, but falls or cannot be read. */
  badDistances: boolean;
  pastMidnight: boolean;
}

/** Takes 00:10 on a trip that began at 23:50 for 24:10, as a clock or a spreadsheet writes it. */
export const afterStart = (time: Seconds, start: Seconds) => (time < start - DAY / 2 ? time + DAY : time);

/** The length of each hop: along the shape if known, else as the crow flies, else all alike. */
function hopLengths(calls: Call[], stops: Stop[], repairs: Repairs): number[] {
  const measured = (length: (from: Call, to: Call) => number) =>
    calls.slice(1).map((call, hop) => length(calls[hop], call));
  const usable = (lengths: number[]) =>
    lengths.every((length) => length >= 0 && length < Infinity) && lengths.some(Boolean);
  const alongShape = measured((from, to) => to.distance - from.distance);
  if (usable(alongShape)) return alongShape;
  repairs.badDistances ||= calls.every((call) => !Number.isNaN(call.distance));
  const straight = measured((from, to) => metresBetween(stops[from.stop], stops[to.stop]));
  return usable(straight) ? straight : measured(() => 1);
}

/** Times the calls between two timepoints by distance. */
function interpolate(calls: Call[], stops: Stop[], repairs: Repairs): void {
  repairs.interpolated += calls.length - 2;
  const lengths = hopLengths(calls, stops, repairs);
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

  const repairs = {
    repeated: rows.length - calls.length,
    interpolated: 0,
    badDistances: false,
    pastMidnight: false,
  };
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
    if (position > timepoint + 1) interpolate(calls.slice(timepoint, position + 1), stops, repairs);
    timepoint = position;
  }
  return { calls, repairs };
}
