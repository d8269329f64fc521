import type { Seconds } from '../../transit/time.ts';

/** One direction of one line, as the paper states it. */
export interface PaperProblem {
  /** Passengers for each service, from station to station in running order. */
  od: number[][];
  services: number;
  /** The sizes that a service may have, in places. */
  capacities: number[];
  from: Seconds;
  periodMinutes: number;
}

export interface PaperTimetable {
  /** Whole minutes after the period's start, rising. */
  departures: number[];
  capacities: number[];
}
