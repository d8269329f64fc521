import type { PaperPlan } from '../../solvers/solver.ts';
import { MINUTE } from '../../transit/time.ts';
import type { Posed } from '../problems/posed.ts';

/** A plan's services on the clock. The model counts minutes from the start of its period. */
export function paperServices({ problem }: Posed, { timetable }: PaperPlan) {
  const from = problem.model === 'paper' ? problem.paper.from : 0;
  return timetable.departures.map((minutes, service) => ({
    departure: from + minutes * MINUTE,
    capacity: timetable.capacities[service],
  }));
}
