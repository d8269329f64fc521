import type { Demand } from '../../transit/demand.ts';
import type { Network } from '../../transit/network.ts';
import type { Seconds } from '../../transit/time.ts';
import type { Timetable } from '../../transit/timetable.ts';

/** What a scheduler asks of the flow model. Lines and services are indexes in `network`. */
export interface FlowProblem {
  network: Network;
  demand: Demand;
  /** The sizes that a service may have, in places. */
  capacities: number[];
  /** The lines that may change; all by default. */
  lines?: number[];
  /** Only services that start in [from, to) may change; the demand's span by default. */
  from?: Seconds;
  to?: Seconds;
  limits?: LimitOverrides;
  /** Where the search starts; today's timetable by default. Limits still follow from today's. */
  start?: Timetable;
}

/** A rule for some lines (all that may change by default) and a period [from, to) (all day by default). */
export interface LinesAndPeriod {
  lines?: number[];
  from?: Seconds;
  to?: Seconds;
}

/** Bounds on a line's gaps, on each link, for gaps that start in the period. */
export interface HeadwayRule extends LinesAndPeriod {
  /** Replaces the default longest gap. */
  longestSeconds?: Seconds;
  shortestSeconds?: Seconds;
}

/** A bound that these lines share. It replaces their own defaults. */
export interface Pool {
  lines: number[];
  most: number;
}

export type Sizing =
  /** Sizes may change at a terminal. With `cars`, the lines that may change have that many between them. */
  | { kind: 'coupled'; placesPerCar?: number; cars?: number }
  /** A vehicle keeps its size all day. `fleets` caps each size over the lines that may change. */
  | { kind: 'separate'; fleets?: { capacity: number; vehicles: number }[] };

/** Each limit that is left out defaults to what today's timetable does. */
export interface LimitOverrides {
  /** A service leaves a whole number of steps from its template. 60 by default. */
  timeStepSeconds?: Seconds;
  /** How much later a line may start, and earlier end, on each link. 0 by default. */
  spanSlackSeconds?: Seconds;
  /** A gap may be this many times the longest of today's that it overlaps. 4/3 by default. */
  longestGapFactor?: number;
  headways?: HeadwayRule[];
  /** Between departures of all lines on a link. By default 120, or today's least there if that is less. */
  separationSeconds?: Seconds;
  vehicles?: Pool[];
  vehicleHours?: Pool[];
  /** 300 by default. */
  layoverSeconds?: Seconds;
  /** Refusals per counted passenger. */
  leftBehindShare?: number;
  strandedShare?: number;
  /** Vehicles fill to this share of their capacity, and leave the rest behind. 1 by default. */
  planningLoad?: number;
  /** Today's services that stay as they are. */
  pinned?: number[];
  /** A line's starts on each first link are evenly spaced, by a divisor or multiple of the hour. */
  clockFace?: LinesAndPeriod[];
  sizing?: Sizing;
}
