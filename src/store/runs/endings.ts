import { and, eq, inArray, type SQL, sql } from 'drizzle-orm';
import type { Db } from '../database.ts';
import { type Run, runStates, runs } from '../tables/runs.ts';
import { changedRun, isRun, noSuchRun, runsById, UNFINISHED } from './rows.ts';

export type Ending = Pick<Run, 'status'> & Partial<Pick<Run, 'error' | 'errorCode' | 'progress'>>;

/** Ends the unfinished runs that meet the condition. Their lease goes, so no worker writes to them again. */
export async function endRuns(db: Db, condition: SQL | undefined, ending: Ending): Promise<Run[]> {
  const ended = await db
    .update(runs)
    .set({ ...ending, lease: null, leaseUntil: null, finishedAt: sql`now()` })
    .where(and(inArray(runs.status, UNFINISHED), condition))
    .returning(changedRun);
  for (const run of ended) {
    await db.update(runStates).set({ checkpoint: null }).where(eq(runStates.runId, run.id));
  }
  return ended;
}

/** Needs no answer from a worker, so it works on any server and on a run whose worker has died. */
export async function cancelRun(db: Db, id: string): Promise<Run> {
  const [cancelled] = await endRuns(db, isRun(id), { status: 'CANCELLED' });
  const run = cancelled ?? (await runsById(db, [id]))[0];
  if (!run) throw noSuchRun();
  return run;
}
