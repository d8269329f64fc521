import type { PaperProblem, PaperTimetable } from './problem.ts';
import { departureWindows } from './windows.ts';

/** The paper's baseline: equal headways, ending with the period. Services are of the smallest size unless given. */
export function evenTimetable(problem: PaperProblem, capacities?: number[]): PaperTimetable {
  const departures = departureWindows(problem).map(({ latest }) => latest);
  return { departures, capacities: capacities ?? departures.map(() => Math.min(...problem.capacities)) };
}
