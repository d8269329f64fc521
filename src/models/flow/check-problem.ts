import { badInput } from '../../transit/errors.ts';
import type { Network } from '../../transit/network.ts';
import { DAY, formatServiceTime, HOUR } from '../../transit/time.ts';
import type { Timetable } from '../../transit/timetable.ts';
import type { FlowProblem, HeadwayRule, LimitOverrides, LinesAndPeriod, Pool, Sizing } from './problem.ts';

const MOST_SIZES = 100;
export const MOST_PLACES = 1_000_000;
export const LATEST_TIME = 7 * DAY;
const MOST_COUNT = 1_000_000;

/** Throws BAD_INPUT for the first field that makes no sense. It evaluates nothing. */
export function checkFlowProblem(problem: FlowProblem): void {
  const { network, capacities } = problem;
  if (network.services.length === 0) throw badInput('The network has no services to improve on.');
  if (capacities.length === 0 || capacities.length > MOST_SIZES) {
    throw badInput(`Give from 1 to ${MOST_SIZES} capacities, not ${capacities.length}.`);
  }
  for (const capacity of capacities) whole('A capacity', capacity, 1, MOST_PLACES);
  checkLinesAndPeriod(network, 'the problem', problem);
  if (problem.limits) checkOverrides(problem, problem.limits);
  if (problem.start) checkStart(network, problem.start);
}

/** Throws BAD_INPUT unless the service has a time and a size that can be evaluated. */
export function checkTimeAndSize(name: string, service: { departure: number; capacity: number }): void {
  whole(`The departure of ${name}, in seconds,`, service.departure, 0, LATEST_TIME);
  whole(`The capacity of ${name}`, service.capacity, 1, MOST_PLACES);
}

function checkOverrides({ network, capacities }: FlowProblem, limits: LimitOverrides): void {
  whole('timeStepSeconds', limits.timeStepSeconds, 1, HOUR);
  whole('spanSlackSeconds', limits.spanSlackSeconds, 0, DAY);
  whole('separationSeconds', limits.separationSeconds, 0, DAY);
  whole('layoverSeconds', limits.layoverSeconds, 0, DAY);
  within('longestGapFactor', limits.longestGapFactor, 0.1, 1000);
  // A passenger can be refused many times, so this share may pass 1.
  within('leftBehindShare', limits.leftBehindShare, 0, 1000);
  within('strandedShare', limits.strandedShare, 0, 1);
  within('planningLoad', limits.planningLoad, 0.01, 1);
  for (const [index, rule] of (limits.headways ?? []).entries()) {
    checkHeadwayRule(network, `headway rule ${index + 1}`, rule);
  }
  for (const [index, rule] of (limits.clockFace ?? []).entries()) {
    checkLinesAndPeriod(network, `clock-face rule ${index + 1}`, rule);
  }
  checkPools(network, 'vehicle', limits.vehicles, whole);
  checkPools(network, 'vehicle-hour', limits.vehicleHours, within);
  for (const service of limits.pinned ?? []) {
    if (!network.services[service]) throw badInput(`Pinned service ${service} is not in the network.`);
  }
  if (limits.sizing) checkSizing(limits.sizing, capacities);
}

function checkLinesAndPeriod(network: Network, owner: string, { lines, from, to }: LinesAndPeriod): void {
  if (lines?.length === 0) throw badInput(`The list of lines of ${owner} is empty.`);
  for (const line of lines ?? []) {
    if (!network.lines[line]) throw badInput(`Line ${line} of ${owner} is not in the network.`);
  }
  whole(`The start of the period of ${owner}, in seconds,`, from, 0, LATEST_TIME);
  whole(`The end of the period of ${owner}, in seconds,`, to, 1, LATEST_TIME);
  if (from !== undefined && to !== undefined && to <= from) {
    throw badInput(
      `The period of ${owner} must end after it starts, but runs from ${formatServiceTime(from)} to ` +
        `${formatServiceTime(to)}. Write times after midnight as 24:00 and later.`,
    );
  }
}

function checkHeadwayRule(network: Network, name: string, rule: HeadwayRule): void {
  const { longestSeconds, shortestSeconds } = rule;
  checkLinesAndPeriod(network, name, rule);
  if (longestSeconds === undefined && shortestSeconds === undefined) {
    throw badInput(`Give longestSeconds, shortestSeconds or both for ${name}.`);
  }
  whole(`longestSeconds of ${name}`, longestSeconds, 1, LATEST_TIME);
  whole(`shortestSeconds of ${name}`, shortestSeconds, 0, longestSeconds ?? LATEST_TIME);
}

function checkPools(network: Network, kind: string, pools: Pool[] = [], check = whole): void {
  for (const [index, pool] of pools.entries()) {
    checkLinesAndPeriod(network, `${kind} pool ${index + 1}`, pool);
    check(`The bound of ${kind} pool ${index + 1}`, pool.most, 0, MOST_COUNT);
  }
}

function checkSizing(sizing: Sizing, capacities: number[]): void {
  if (sizing.kind === 'separate') {
    const seen = new Set<number>();
    for (const { capacity, vehicles } of sizing.fleets ?? []) {
      if (!capacities.includes(capacity)) {
        throw badInput(
          `The fleet of ${capacity} places is not one of the capacities (${capacities.join(', ')}).`,
        );
      }
      if (seen.has(capacity)) throw badInput(`The fleet of ${capacity} places is given twice.`);
      seen.add(capacity);
      whole(`The number of vehicles of ${capacity} places`, vehicles, 0, MOST_COUNT);
    }
    return;
  }
  const { placesPerCar, cars } = sizing;
  whole('placesPerCar', placesPerCar, 1, MOST_PLACES);
  whole('The number of cars', cars, 0, MOST_COUNT);
  if (placesPerCar === undefined) {
    if (cars !== undefined) throw badInput('A number of cars needs placesPerCar too.');
    return;
  }
  const uneven = capacities.find((capacity) => capacity % placesPerCar !== 0);
  if (uneven)
    throw badInput(`A capacity of ${uneven} is not a whole number of cars of ${placesPerCar} places.`);
}

function checkStart(network: Network, start: Timetable): void {
  if (start.length === 0) throw badInput('The starting plan has no services.');
  for (const [index, service] of start.entries()) {
    const name = `service ${index + 1} of the starting plan`;
    if (!network.services[service.template]) throw badInput(`The network has no trip for ${name} to copy.`);
    checkTimeAndSize(name, service);
  }
}

function within(name: string, value: number | undefined, least: number, most: number): void {
  if (value === undefined || (value >= least && value <= most)) return;
  throw badInput(`${name} must be from ${least} to ${most}, not ${value}.`);
}

function whole(name: string, value: number | undefined, least: number, most: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  throw badInput(`${name} must be a whole number from ${least} to ${most}, not ${value}.`);
}
