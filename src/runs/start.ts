import { is } from 'drizzle-orm';
import { PgTransaction } from 'drizzle-orm/pg-core';
import { checkRun } from '../solvers/solve.ts';
import type { Problem, SolverSettings } from '../solvers/solver.ts';
import { pack } from '../store/codec.ts';
import type { Db } from '../store/database.ts';
import { earlierRun, insertRun } from '../store/runs/queue.ts';
import type { Run } from '../store/tables/runs.ts';
import { badInput } from '../transit/errors.ts';
import { checkTimeLimit } from './time-limit.ts';

const LONGEST_KEY = 200;

export interface RunRequest {
  problem: Problem;
  settings: SolverSettings;
  timeLimitSeconds?: number | null;
  name?: string | null;
  /** Plain data to keep with the problem. */
  inputs?: unknown;
  networkId?: string | null;
  demandId?: string | null;
  feedId?: string | null;
  /** A repeat of the key gives the first run again, provided that the fingerprint of its input is the same. */
  idempotency?: { key: string; fingerprint: string };
  /** The caller has run `checkRun` already, off the event loop. */
  checked?: boolean;
}

function checkKey(key: string): string {
  if (key.length > 0 && key.length <= LONGEST_KEY && !/\p{Cc}/u.test(key)) return key;
  throw badInput(`An idempotency key must have 1 to ${LONGEST_KEY} characters, and no control characters.`);
}

/** Checks a run and queues it. `db` may be a transaction, which the run then joins. */
export async function startRun(db: Db, request: RunRequest, mostQueued: number): Promise<Run> {
  const { problem, settings, name, networkId, demandId, feedId, idempotency } = request;
  const values = {
    model: problem.model,
    settings,
    timeLimitSeconds: checkTimeLimit(request.timeLimitSeconds),
    name,
    networkId,
    demandId,
    feedId,
    idempotencyKey: idempotency && checkKey(idempotency.key),
    fingerprint: idempotency?.fingerprint,
  };
  const earlier = await earlierRun(db, values);
  if (earlier) return earlier;
  if (!request.checked) checkRun(problem, settings);
  const snapshot = { problem: await pack(problem), inputs: await pack(request.inputs) };
  const insert = (tx: Db) => insertRun(tx, values, snapshot, mostQueued);
  return is(db, PgTransaction) ? insert(db) : db.transaction(insert);
}
