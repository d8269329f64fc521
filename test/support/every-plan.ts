import { keepsSchedule, passengerViolations } from '../../src/models/flow/limits/violations.ts';
import { earliestDeparture, latestDeparture } from '../../src/models/flow/scope.ts';
import type { Study } from '../../src/models/flow/study.ts';
import type { Timetable } from '../../src/transit/timetable.ts';

/** Every service that a plan may add, at the largest size. Of those that differ only in id, the first. */
export function candidateServices(study: Study): Timetable {
  const found = new Map<string, Timetable[number]>();
  study.network.services.forEach(({ pattern, arrivalOffsets, departureOffsets }, template) => {
    if (!study.copyable[template]) return;
    const latest = latestDeparture(study, template);
    for (
      let departure = earliestDeparture(study, template);
      departure <= latest;
      departure += study.timeStep
    ) {
      const key = `${pattern} ${arrivalOffsets} ${departureOffsets} ${departure}`;
      if (!found.has(key)) found.set(key, { template, departure, capacity: Math.max(...study.capacities) });
    }
  });
  return [...found.values()];
}

/** By brute force over plans of up to `most` free services; Infinity where none keeps the limits. */
export function leastWaitingOfAll(study: Study, most: number): number {
  const candidates = candidateServices(study);
  const mayRepeat = study.problem.limits?.separationSeconds === 0;
  let least = Infinity;
  function extend(timetable: Timetable, from: number): void {
    if (keepsSchedule(study, timetable)) {
      const figures = study.evaluator.evaluate(timetable);
      if (passengerViolations(study, figures).length === 0) least = Math.min(least, figures.waiting);
    }
    if (timetable.length - study.fixed.length === most) return;
    for (let next = from; next < candidates.length; next++) {
      extend([...timetable, candidates[next]], mayRepeat ? next : next + 1);
    }
  }
  extend(study.fixed, 0);
  return least;
}
