import type { Study } from '../../models/flow/study.ts';
import { withinCarCount } from './car-count.ts';
import type { Role } from './schedule.ts';
import type { Candidate, Workshop } from './workshop.ts';

/** Where each chain starts, and the plans that need no search. */
export function opening(
  study: Study,
  workshop: Workshop,
): { starts: Record<Role, Candidate>; plans: Candidate[] } {
  const asGiven = workshop.appraise(study.free, false);
  if (workshop.cutToLoad) {
    const largest = study.capacities[study.capacities.length - 1];
    const roomy = workshop.appraise(
      study.free.map((service) => ({ ...service, capacity: Math.max(service.capacity, largest) })),
    );
    return { starts: { waiting: roomy, places: roomy }, plans: workshop.plansAmong([roomy, asGiven]) };
  }
  const cars = study.limits.pools.find(({ measure }) => measure === 'cars');
  if (!cars) return { starts: { waiting: asGiven, places: asGiven }, plans: workshop.plansAmong([asGiven]) };
  // Repair takes cars with no thought for passengers, so the count is met before it can.
  const trimmed = workshop.appraise(withinCarCount(study, cars));
  const plans = workshop.plansAmong([trimmed, asGiven]);
  return { starts: { waiting: plans.includes(asGiven) ? asGiven : trimmed, places: trimmed }, plans };
}
