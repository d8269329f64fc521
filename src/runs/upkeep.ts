import type { Db } from '../store/database.ts';
import { type Log, withoutQuery } from '../store/log.ts';
import { leaseExpired, recoverLapsed } from '../store/runs/leases.ts';
import { enqueueStranded, removeSpentJobs } from '../store/runs/queue.ts';
import { pruneHistory } from '../store/runs/retention.ts';
import { repeat } from './repeat.ts';

const SWEEP_MS = 1000;
const TIDY_MS = 60_000;

export interface UpkeepOptions {
  /** How long a finished run keeps its earlier generations and plans; for ever by default. */
  retentionDays?: number;
  log?: Log;
}

/** What every worker does besides solving. Several may do it at once. Returns the way to stop. */
export function startUpkeep(db: Db, { retentionDays, log }: UpkeepOptions): () => Promise<unknown> {
  const stopping = new AbortController();
  let failing = false;
  let tidyAt = 0;

  async function sweep() {
    for (const runId of await recoverLapsed(db, leaseExpired)) {
      log?.warn({ runId }, 'A run lost its worker, and is queued again');
    }
    await enqueueStranded(db);
    failing = false;
  }

  async function tidy() {
    if (performance.now() < tidyAt) return;
    tidyAt = performance.now() + TIDY_MS;
    await removeSpentJobs(db);
    if (retentionDays !== undefined) await pruneHistory(db, retentionDays, stopping.signal);
  }

  function complain(error: unknown) {
    if (!failing)
      log?.warn({ err: withoutQuery(error) }, 'The upkeep of runs failed, and will be tried again');
    failing = true;
  }

  const stops = [repeat(sweep, SWEEP_MS, complain), repeat(tidy, SWEEP_MS, complain)];
  return () => {
    stopping.abort();
    return Promise.all(stops.map((stop) => stop()));
  };
}
