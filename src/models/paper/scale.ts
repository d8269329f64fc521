import { board, sum } from './boarding.ts';
import { evenTimetable } from './even.ts';
import type { PaperProblem } from './problem.ts';

/** The parts of the waiting objective that no timetable changes. */
export interface WaitingScale {
  /** Passengers a minute, by boarding station. */
  arrivalRates: number[];
  /** Minutes that stand in for the headway after the last service. */
  closingHeadway: number;
  /** The waiting times, in passenger-minutes, that count as 0 and as 1. */
  least: number;
  most: number;
}

export function waitingScale(problem: PaperProblem): WaitingScale {
  const slot = problem.periodMinutes / problem.services;
  const arrivalRates = problem.od.slice(0, -1).map((row) => sum(row) / slot);
  const closingHeadway = 6 * slot;
  const longestWait = (2 * slot - 1) / 2;
  const mostLeft = board(problem.od, evenTimetable(problem).capacities).leftBehind[problem.services - 1];
  return {
    arrivalRates,
    closingHeadway,
    least: Math.min(...arrivalRates) / 2,
    most: Math.max(...mostLeft.map((left, i) => (left + arrivalRates[i] * longestWait) * closingHeadway)),
  };
}
