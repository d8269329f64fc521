import { board, sum } from './boarding.ts';
import type { PaperProblem, PaperTimetable } from './problem.ts';
import { waitingScale } from './scale.ts';

/** Every table is by service, then boarding station. */
export interface PaperFigures {
  /** The mean of `waitingTimes`, on the paper's scale from 0 to 1. */
  waiting: number;
  /** The mean of `occupancies`. */
  occupancy: number;
  /** Passenger-minutes until the next service: the paper's "amount of PWT". */
  waitingTimes: number[][];
  leftBehind: number[][];
  /** Passengers aboard on leaving the station. */
  loads: number[][];
  /** Load over capacity. */
  occupancies: number[][];
  freeSeats: number[][];
  /** Minutes from each service to the next; one fewer than the services. */
  headways: number[];
  /** Minutes. */
  averageHeadway: number;
  /** Minutes, for a passenger who comes at random and finds room. */
  expectedWait: number;
}

const mean = (values: number[]) => sum(values) / values.length;

/** The definition of the paper model. It takes a problem and a timetable that check.ts has passed. */
export function evaluatePaper(problem: PaperProblem, timetable: PaperTimetable): PaperFigures {
  const { departures, capacities } = timetable;
  const { arrivalRates, closingHeadway, least, most } = waitingScale(problem);
  const { loads, leftBehind } = board(problem.od, capacities);
  const headways = departures.slice(1).map((departure, service) => departure - departures[service]);
  const expectedWait = sum(headways.map((headway) => headway ** 2)) / (2 * sum(headways));
  const waitingTimes = [...headways, closingHeadway].map((headway, service) =>
    leftBehind[service].map((left, station) => (left + arrivalRates[station] * expectedWait) * headway),
  );
  const occupancies = loads.map((row, service) => row.map((load) => load / capacities[service]));
  return {
    waiting: (mean(waitingTimes.flat()) - least) / (most - least),
    occupancy: mean(occupancies.flat()),
    waitingTimes,
    leftBehind,
    loads,
    occupancies,
    freeSeats: loads.map((row, service) => row.map((load) => capacities[service] - load)),
    headways,
    averageHeadway: mean(headways),
    expectedWait,
  };
}
