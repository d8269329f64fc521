import type { PaperProblem } from '../../models/paper/problem.ts';

// Work is counted, not timed, so that a problem gets the same solver and the same generations on any machine.
// One unit is about one multiplication and addition.

/** Between two generations of the exact search. */
export const STEP_WORK = 5e7;
/** The most in a generation of any other search, which cannot be cancelled part of the way through. */
export const GENERATION_WORK = 4e8;
/** The most that AUTO spends on a proof. */
export const AFFORDABLE_WORK = 4e9;
/** The most that EXACT accepts. */
export const EXACT_WORK = 2e11;

/** To load one service and time the headway after it. */
export function serviceWork({ od, periodMinutes, services }: PaperProblem): number {
  return 20 + 4 * od.length + od.length ** 2 / 2 + (2 * periodMinutes) / services;
}

/** To walk the whole tree of capacities, if no bound prunes it. */
export function exactWork(problem: PaperProblem): number {
  const sizes = new Set(problem.capacities).size;
  const nodes = sizes === 1 ? problem.services : (sizes ** (problem.services + 1) - sizes) / (sizes - 1);
  return nodes * serviceWork(problem);
}
