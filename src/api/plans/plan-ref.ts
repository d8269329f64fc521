import type { Plan } from '../../solvers/solver.ts';
import type { PlanSummary } from '../../store/runs/plans.ts';
import type { Run } from '../../store/tables/runs.ts';
import type { Timetable } from '../../transit/timetable.ts';
import type { Context } from '../context.ts';
import { noSuch } from '../ids.ts';
import type { Posed } from '../problems/posed.ts';

type WithoutKey<Summary> = Summary extends unknown ? Omit<Summary, 'key'> : never;

/** A plan whose figures are at hand. Its timetable and its problem are read only when a field needs them. */
export interface PlanRef {
  id: string;
  figures: WithoutKey<PlanSummary>;
  /** The run whose problem it answers, if any. */
  run?: Run;
  posed(): Promise<Posed>;
  whole(): Promise<Plan>;
  /** Makes `id` one that can be looked up later. Only a what-if needs it. */
  keep?(): Promise<void>;
}

/** A plan that the run found. */
export function foundPlan({ load }: Context, run: Run, summary: PlanSummary): PlanRef {
  const id = `${run.id}.${summary.key}`;
  return {
    id,
    figures: summary,
    run,
    posed: () => load.problemOf(run.id),
    whole: async () => (await load.plan(run.id, summary.key)) ?? Promise.reject(noSuch('plan', id)),
  };
}

/** A plan that is in memory already. */
export function heldPlan(id: string, posed: Posed, plan: Plan, run?: Run): PlanRef {
  return { id, figures: plan, run, posed: async () => posed, whole: async () => plan };
}

export async function flowTimetable(ref: PlanRef): Promise<Timetable> {
  const plan = await ref.whole();
  if (plan.model !== 'flow') throw new Error('The plan is not of the flow model');
  return plan.timetable;
}
