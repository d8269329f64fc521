import { type HeadwiseError, infeasible } from '../../../transit/errors.ts';
import type { Timetable } from '../../../transit/timetable.ts';
import type { FlowFigures } from '../figures.ts';
import type { Frame } from '../frame.ts';
import type { Study } from '../study.ts';
import { fleetUse } from './fleet.ts';
import { clockFaceViolations, linkViolations } from './gap-violations.ts';
import { poolUse } from './pools.ts';
import { fixedPart, serviceViolations } from './service-violations.ts';
import { poolViolation, type Violation, violation } from './violation.ts';

/** Every breach of a limit. `figures` are the timetable's own. */
export function violations(study: Study, timetable: Timetable, figures: FlowFigures): Violation[] {
  return [...scheduleViolations(study, timetable), ...passengerViolations(study, figures)];
}

/** Stops at the first breach. */
export function keepsLimits(study: Study, timetable: Timetable, figures: FlowFigures): boolean {
  return passengerViolations(study, figures).length === 0 && keepsSchedule(study, timetable);
}

/** Whether the timetable keeps every limit that needs no evaluation. */
export function keepsSchedule(frame: Frame, timetable: Timetable): boolean {
  return scheduleViolations(frame, timetable).next().done === true;
}

export function* scheduleViolations(frame: Frame, timetable: Timetable): Generator<Violation> {
  const fixed = fixedPart(frame, timetable);
  yield* serviceViolations(frame, timetable, fixed);
  const use = fleetUse(frame.limits.fleet, timetable);
  for (const pool of frame.limits.pools) {
    const need = poolUse(pool, use);
    if (need > pool.most) yield poolViolation(frame, pool, 'the plan needs', need);
  }
  yield* clockFaceViolations(frame, timetable);
  yield* linkViolations(frame, timetable, fixed.isFixed);
}

export function passengerViolations(study: Study, figures: FlowFigures): Violation[] {
  const bounds = [
    ['LEFT_BEHIND', figures.leftBehind, study.mostLeftBehind, 'are refused by a full vehicle'],
    ['STRANDED', figures.stranded, study.mostStranded, 'never arrive'],
  ] as const;
  return bounds
    .filter(([, count, most]) => count > most)
    .map(([limit, count, most, fate]) =>
      violation(
        study.network,
        limit,
        [],
        `${count.toFixed(1)} passengers ${fate}, and the limit is ${most.toFixed(1)}`,
      ),
    );
}

/** For a search that ends with no plan, from the breaches of the one that came nearest. */
export function noPlanFound(nearest: Violation[]): HeadwiseError {
  const eachLimitOnce = nearest.filter(
    ({ limit }, index) => nearest.findIndex((other) => other.limit === limit) === index,
  );
  const breaches = eachLimitOnce.map(({ message }) => message).join(' ');
  return infeasible(`The search found no plan that keeps every limit. The nearest breaks these. ${breaches}`);
}
