// A job only wakes a worker. The run's row says whether it still needs a turn, so a job may be lost or
// repeated without harm.
import { and, count, eq, lt, type SQL, sql } from 'drizzle-orm';
import { badInput, tooLarge } from '../../transit/errors.ts';
import type { Db } from '../database.ts';
import { type Run, runSnapshots, runs } from '../tables/runs.ts';
import { changedRun } from './rows.ts';

export const TASK = 'run';

/** The running time that ends the first class. */
export const FIRST_CLASS_SECONDS = 4;

/** Runs go in order of the time that they have had, in classes that double: 0 to 4 s, to 12 s, to 28 s... */
export const classOf = (secondsUsed: number) => Math.floor(Math.log2(1 + secondsUsed / FIRST_CLASS_SECONDS));

const classOfRun = sql`floor(log(2, (1 + ${runs.secondsUsed} / ${FIRST_CLASS_SECONDS})::numeric))::int`;

/** Gives a job to each queued run that meets the condition. */
export async function enqueue(db: Db, condition: SQL): Promise<void> {
  const job = sql`graphile_worker.add_job(${TASK}, json_build_object('runId', ${runs.id}),
    run_at := ${runs.createdAt}, max_attempts := 1, job_key := ${runs.id}::text, priority := ${classOfRun})`;
  await db.execute(sql`select ${job} from ${runs} where ${runs.status} = 'QUEUED' and ${condition}`);
}

/** Finds queued runs whose job a worker took and never began, or which came from a backup with none. */
export async function enqueueStranded(db: Db): Promise<void> {
  await enqueue(
    db,
    sql`not exists (
      select from graphile_worker.jobs job
      where job.key = ${runs.id}::text and (job.attempts = 0 or job.locked_at > now() - interval '3 seconds'))`,
  );
}

/** Removes the jobs of workers that died. The queue lets go of them after four hours. */
export async function removeSpentJobs(db: Db): Promise<void> {
  await db.execute(
    sql`select graphile_worker.complete_jobs(array(select id from graphile_worker.jobs where attempts > 0))`,
  );
}

/** Whether a run of an earlier class has been waiting, which means that no worker is free for it. */
export async function isShorterRunWaiting(db: Db, secondsUsed: number): Promise<boolean> {
  const waited = sql`exists (select from graphile_worker.jobs job
    where job.key = ${runs.id}::text and job.attempts = 0 and job.updated_at < now() - interval '0.5 seconds')`;
  const waiting = await db
    .select({ id: runs.id })
    .from(runs)
    .where(and(eq(runs.status, 'QUEUED'), lt(classOfRun, classOf(secondsUsed)), waited))
    .limit(1);
  return waiting.length > 0;
}

type NewRun = typeof runs.$inferInsert;
type PackedSnapshot = Omit<typeof runSnapshots.$inferInsert, 'runId'>;

/** The run that an earlier request with this idempotency key started. */
export async function earlierRun(
  db: Db,
  { idempotencyKey, fingerprint }: Pick<NewRun, 'idempotencyKey' | 'fingerprint'>,
) {
  if (!idempotencyKey) return undefined;
  const [earlier] = await db.select().from(runs).where(eq(runs.idempotencyKey, idempotencyKey));
  if (!earlier || earlier.fingerprint === fingerprint) return earlier;
  throw badInput('That idempotency key has already started a run with other input. Use a new key.');
}

/** Stores a run, its snapshot and its job. Call it inside a transaction. */
export async function insertRun(
  tx: Db,
  values: NewRun,
  snapshot: PackedSnapshot,
  mostQueued: number,
): Promise<Run> {
  // One at a time on all servers, so that neither a key nor the last place in the queue is given twice.
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext('headwise queue'))`);
  const earlier = await earlierRun(tx, values);
  if (earlier) return earlier;
  const [{ queued }] = await tx.select({ queued: count() }).from(runs).where(eq(runs.status, 'QUEUED'));
  if (queued >= mostQueued) {
    throw tooLarge(`The queue is full: at most ${mostQueued} runs may wait. Cancel one, or try again later.`);
  }
  const [run] = await tx.insert(runs).values(values).returning(changedRun);
  await tx.insert(runSnapshots).values({ runId: run.id, ...snapshot });
  await enqueue(tx, eq(runs.id, run.id));
  return run;
}
