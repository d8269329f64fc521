import { badInput, tooLarge } from '../../transit/errors.ts';
import { DAY, formatServiceTime, MINUTE } from '../../transit/time.ts';
import { sum } from './boarding.ts';
import type { PaperProblem, PaperTimetable } from './problem.ts';
import { departureWindows } from './windows.ts';

const PAPER_LIMITS = {
  stations: 120,
  services: 240,
  sizes: 50,
  periodMinutes: 1440,
  /** In one cell of the matrix, and in one vehicle. */
  passengers: 1e9,
};

/** Fewer than this are too few to scale the waiting by. */
const LEAST_PASSENGERS = 1e-6;

export function checkPaperProblem({ od, services, capacities, from, periodMinutes }: PaperProblem): void {
  checkMatrix(od);
  if (!Number.isInteger(from) || from < 0 || from >= 2 * DAY) {
    throw badInput('The period must start at a whole second from 00:00 and before 48:00.');
  }
  if (!Number.isInteger(periodMinutes) || periodMinutes < 1) {
    throw badInput(`The period must be a positive whole number of minutes, not ${periodMinutes}.`);
  }
  if (!Number.isInteger(services) || services < 2) {
    throw badInput(`A headway needs a whole number of services, 2 or more, not ${services}.`);
  }
  if (services > periodMinutes) {
    throw badInput(
      `There are more services (${services}) than minutes in the period (${periodMinutes}); each needs a minute of its own.`,
    );
  }
  checkCount(periodMinutes, PAPER_LIMITS.periodMinutes, 'minutes in a period');
  checkCount(services, PAPER_LIMITS.services, 'services');
  if (capacities.length === 0) throw badInput('The capacities must hold at least one size.');
  checkCount(capacities.length, PAPER_LIMITS.sizes, 'capacities');
  for (const capacity of capacities) {
    if (!Number.isInteger(capacity) || capacity < 1) {
      throw badInput(`A capacity must be a positive whole number of places, not ${capacity}.`);
    }
    checkCount(capacity, PAPER_LIMITS.passengers, 'places in a vehicle');
  }
}

export function checkPaperTimetable(problem: PaperProblem, { departures, capacities }: PaperTimetable): void {
  for (const { length } of [departures, capacities]) {
    if (length !== problem.services) {
      throw badInput(`The problem has ${problem.services} services, but the timetable has ${length}.`);
    }
  }
  const clock = (minutes: number) => formatServiceTime(problem.from + minutes * MINUTE);
  for (const [index, { earliest, latest }] of departureWindows(problem).entries()) {
    const departure = departures[index];
    if (!Number.isInteger(departure) || departure < earliest || departure > latest) {
      throw badInput(
        `Service ${index + 1} must leave on a whole minute from ${clock(earliest)} to ${clock(latest)}, its share of the period.`,
      );
    }
    if (!problem.capacities.includes(capacities[index])) {
      throw badInput(
        `Service ${index + 1} has capacity ${capacities[index]}, which is not one of the problem's (${problem.capacities.join(', ')}).`,
      );
    }
  }
}

function checkMatrix(od: number[][]): void {
  if (od.length < 2) throw badInput(`The matrix needs at least 2 stations, but has ${od.length}.`);
  checkCount(od.length, PAPER_LIMITS.stations, 'stations');
  for (const [origin, row] of od.entries()) {
    if (row.length !== od.length) {
      throw badInput(
        `The matrix is ragged or not square: it has ${od.length} rows, but row ${origin + 1} has ${row.length} columns.`,
      );
    }
  }
  for (const [origin, row] of od.entries()) {
    for (const [destination, passengers] of row.entries()) {
      const cell = `Row ${origin + 1}, column ${destination + 1} of the matrix`;
      if (!Number.isFinite(passengers)) throw badInput(`${cell} is not a number.`);
      if (passengers < 0) throw badInput(`${cell} is negative (${passengers}).`);
      if (passengers > 0 && destination <= origin) {
        throw badInput(
          `${cell} must be 0: the matrix is of one direction, so passengers travel only to later stations.`,
        );
      }
      checkCount(passengers, PAPER_LIMITS.passengers, 'passengers between two stations');
    }
  }
  if (sum(od.map(sum)) < LEAST_PASSENGERS) throw badInput("The line's matrix holds no passengers.");
}

function checkCount(count: number, limit: number, what: string): void {
  if (count > limit) throw tooLarge(`The paper model takes at most ${limit} ${what}, not ${count}.`);
}
