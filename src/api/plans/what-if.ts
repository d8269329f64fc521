import type { Plan } from '../../solvers/solver.ts';
import { pack } from '../../store/codec.ts';
import type { Run } from '../../store/tables/runs.ts';
import { keepWhatIf } from '../../store/what-ifs.ts';
import type { Context } from '../context.ts';
import { fingerprint } from '../ids.ts';
import type { ProblemInput } from '../problems/input.ts';
import type { Posed } from '../problems/posed.ts';
import { heldPlan, type PlanRef } from './plan-ref.ts';

export const WHAT_IF = 'what-if';

/** A stored what-if. One that belongs to no run keeps the way to its problem, which is far smaller than a copy. */
export interface KeptWhatIf {
  plan: Plan;
  input?: ProblemInput;
  revision?: string;
}

/** A plan that a client made. Nothing is stored until its id or the address of a download is asked for. */
export function whatIfPlan({ db }: Context, posed: Posed, plan: Plan, run?: Run): PlanRef {
  const id = fingerprint([posed.shared.key, plan.timetable]);
  const { input, parts } = posed.inputs;
  let kept: Promise<void> | undefined;
  async function store() {
    const content: KeptWhatIf = run ? { plan } : { plan, input, revision: parts?.revision };
    const owner = run ? { runId: run.id } : { networkId: parts?.networkId };
    await keepWhatIf(db, { id, ...owner, content: await pack(content) });
  }
  return { ...heldPlan(`${WHAT_IF}.${id}`, posed, plan, run), keep: () => (kept ??= store()) };
}
