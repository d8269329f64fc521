import { eq, inArray } from 'drizzle-orm';
import type { Problem } from '../../solvers/solver.ts';
import { unpack } from '../codec.ts';
import type { Db } from '../database.ts';
import { runSnapshots, runStates } from '../tables/runs.ts';

export interface Snapshot {
  problem: Problem;
  /** Whatever the starter wants back with the problem, such as the public ids of its parts. */
  inputs: unknown;
}

export async function readSnapshots(db: Db, runIds: readonly string[]): Promise<Map<string, Snapshot>> {
  const rows = await db
    .select()
    .from(runSnapshots)
    .where(inArray(runSnapshots.runId, [...runIds]));
  const snapshots = new Map<string, Snapshot>();
  for (const { runId, problem, inputs } of rows) {
    snapshots.set(runId, { problem: await unpack(problem), inputs: await unpack(inputs) });
  }
  return snapshots;
}

/** The problem and the last checkpoint, still packed: the thread that solves them unpacks them. */
export async function readStartingPoint(db: Db, runId: string) {
  const [point] = await db
    .select({ problem: runSnapshots.problem, checkpoint: runStates.checkpoint })
    .from(runSnapshots)
    .leftJoin(runStates, eq(runStates.runId, runSnapshots.runId))
    .where(eq(runSnapshots.runId, runId));
  return point;
}
