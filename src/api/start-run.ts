import { randomInt } from 'node:crypto';
import { checkRun } from '../solvers/solve.ts';
import type { SolverSettings } from '../solvers/solver.ts';
import { lockDemand } from '../store/demands.ts';
import { lockNetwork } from '../store/networks.ts';
import { earlierRun } from '../store/runs/queue.ts';
import type { Run } from '../store/tables/runs.ts';
import type { Context } from './context.ts';
import { fingerprint } from './ids.ts';
import type { ProblemInput } from './problems/input.ts';
import { pose } from './problems/pose.ts';

export interface RunInput extends Partial<SolverSettings> {
  problem: ProblemInput;
  timeLimitSeconds?: number;
  name?: string;
  idempotencyKey?: string;
}

export async function startRun(context: Context, input: RunInput): Promise<Run> {
  const { db, runs, tasks } = context;
  const { timeLimitSeconds, name, idempotencyKey: key } = input;
  // Before anything else, so that a retry finds its run even if the network has gone meanwhile.
  const earlier = await earlierRun(db, { idempotencyKey: key, fingerprint: fingerprint(input) });
  if (earlier) return earlier;

  const { solver = 'AUTO', seed = randomInt(2 ** 31), particles, generations } = input;
  const settings = { solver, seed, particles, generations };
  const { problem, inputs, shared } = await pose(context, input.problem);
  if (problem.model === 'paper') checkRun(problem, settings);
  else await tasks.figures('check', [shared, settings]);

  const { parts, demand } = inputs;
  const run = await db.transaction(async (tx) => {
    // The locks keep a deletion from slipping in before the run can be seen to use them.
    if (parts && (await lockNetwork(tx, parts.networkId, 'share'))?.revision !== parts.revision)
      return undefined;
    if (demand && !(await lockDemand(tx, demand.id, 'share'))) return undefined;
    return runs.start(tx, {
      problem,
      inputs,
      settings,
      timeLimitSeconds,
      name,
      networkId: parts?.networkId,
      demandId: demand?.id,
      feedId: (problem.model === 'flow' && parts?.feedId) || undefined,
      idempotency: key === undefined ? undefined : { key, fingerprint: fingerprint(input) },
      checked: true,
    });
  });
  // Edited or deleted while it was being checked: start again from what is there now.
  return run ?? startRun(context, input);
}
