import { count, desc, eq, getTableColumns, inArray } from 'drizzle-orm';
import { notFound } from '../../transit/errors.ts';
import type { Db } from '../database.ts';
import { type Run, type RunStatus, runs } from '../tables/runs.ts';
import { announce } from './changes.ts';

export const UNFINISHED: RunStatus[] = ['QUEUED', 'RUNNING'];

export const isFinished = (run: Run) => !UNFINISHED.includes(run.status);

export const noSuchRun = () => notFound('There is no run with that id.');

const isRunId = (id: string) => /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(id);

/** The condition for one run. PostgreSQL would answer a malformed id with an error of its own. */
export function isRun(id: string) {
  if (!isRunId(id)) throw noSuchRun();
  return eq(runs.id, id);
}

/** For `returning`: the changed run, with its announcement in the same statement. */
export const changedRun = { ...getTableColumns(runs), announced: announce('state', runs.id) };

/** In any order, and without those that do not exist. */
export function runsById(db: Db, ids: readonly string[]): Promise<Run[]> {
  return db
    .select()
    .from(runs)
    .where(inArray(runs.id, ids.filter(isRunId)));
}

export function newestRuns(db: Db, limit: number): Promise<Run[]> {
  return db.select().from(runs).orderBy(desc(runs.position)).limit(limit);
}

export async function countRuns(db: Db): Promise<Record<RunStatus, number>> {
  const counts = { QUEUED: 0, RUNNING: 0, SUCCEEDED: 0, CANCELLED: 0, FAILED: 0 };
  const rows = await db.select({ status: runs.status, runs: count() }).from(runs).groupBy(runs.status);
  for (const row of rows) counts[row.status] = row.runs;
  return counts;
}

export async function renameRun(db: Db, id: string, name: string | null): Promise<Run> {
  const [changed] = await db.update(runs).set({ name }).where(isRun(id)).returning(changedRun);
  if (!changed) throw noSuchRun();
  return changed;
}

/** Removes a run with all that it stored. If it is running, its worker stops. */
export async function deleteRun(db: Db, id: string): Promise<void> {
  const deleted = await db.delete(runs).where(isRun(id)).returning(changedRun);
  if (deleted.length === 0) throw noSuchRun();
}
