import { and, eq, inArray } from 'drizzle-orm';
import { badInput } from '../transit/errors.ts';
import type { Db } from './database.ts';
import { runs } from './tables/runs.ts';

/** Call it with the row locked: a run that is starting holds that lock until it can be seen here. */
export async function refuseIfInUse(tx: Db, kind: 'network' | 'demand', id: string): Promise<void> {
  const [run] = await tx
    .select({ id: runs.id })
    .from(runs)
    .where(and(eq(runs[`${kind}Id`], id), inArray(runs.status, ['QUEUED', 'RUNNING'])))
    .limit(1);
  if (run) throw badInput(`Run ${run.id} is using this ${kind}. Cancel the run, or wait for it to end.`);
}
