import { and, eq, isNull, lt, sql } from 'drizzle-orm';
import type { Db } from '../database.ts';
import { runGenerations, runPlans, runs } from '../tables/runs.ts';
import { readFronts } from './plans.ts';

/** Prunes one run that is due, if there is any that no other worker is pruning. */
function pruneOne(db: Db, days: number): Promise<boolean> {
  return db.transaction(async (tx) => {
    const [run] = await tx
      .select()
      .from(runs)
      .where(and(isNull(runs.prunedAt), lt(runs.finishedAt, sql`now() - ${days} * interval '1 day'`)))
      .limit(1)
      .for('no key update', { skipLocked: true });
    if (!run) return false;
    const kept = (await readFronts(tx, [run.id])).get(run.id)?.map(({ key }) => key) ?? [];
    const superseded = sql`${runPlans.key} not in (select json_array_elements_text(${JSON.stringify(kept)}::json))`;
    await tx.delete(runPlans).where(and(eq(runPlans.runId, run.id), superseded));
    await tx
      .delete(runGenerations)
      .where(and(eq(runGenerations.runId, run.id), lt(runGenerations.last, run.generationCount)));
    await tx.update(runs).set({ prunedAt: sql`now()` }).where(eq(runs.id, run.id));
    return true;
  });
}

/**
 * Removes the history of runs that ended more than `days` ago: all but their last batch of generations, and
 * the plans that left the front. Their inputs and final front stay. Returns how many runs it pruned.
 */
export async function pruneHistory(db: Db, days: number, signal?: AbortSignal): Promise<number> {
  let pruned = 0;
  while (!signal?.aborted && (await pruneOne(db, days))) pruned++;
  return pruned;
}
