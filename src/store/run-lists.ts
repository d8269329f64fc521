import { setImmediate } from 'node:timers/promises';
import { and, eq, inArray } from 'drizzle-orm';
import type { Db } from './database.ts';
import { type Keyset, newestFirst } from './keyset.ts';
import { unpackPlan } from './runs/plans.ts';
import { type Run, type RunStatus, runPlans, runs } from './tables/runs.ts';

export async function pageOfRuns(
  db: Db,
  keyset: Keyset,
  { networkId, statuses }: { networkId?: string; statuses?: RunStatus[] } = {},
): Promise<Run[]> {
  const { where, order } = newestFirst(runs.position, keyset);
  return db
    .select()
    .from(runs)
    .where(
      and(
        where,
        networkId === undefined ? undefined : eq(runs.networkId, networkId),
        statuses && inArray(runs.status, statuses),
      ),
    )
    .orderBy(order)
    .limit(keyset.limit);
}

/** The plans of any of these runs that have any of these keys. */
export async function plansOfRuns(db: Db, runIds: string[], keys: string[]) {
  const rows = await db
    .select()
    .from(runPlans)
    .where(and(inArray(runPlans.runId, [...new Set(runIds)]), inArray(runPlans.key, keys)));
  const plans = [];
  for (const row of rows) {
    plans.push({ ...row, plan: unpackPlan(row.plan) });
    // A whole front of a large network would otherwise hold up every other request.
    await setImmediate();
  }
  return plans;
}
