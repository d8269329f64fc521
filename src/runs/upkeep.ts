import type { Db } from '../store/database.ts';
import { type Log, withoutQuery } from '../store/log.ts';
import { leaseExpired, recoverLapsed } from '../store/runs/leases.ts';
import { pruneHistory } from '../store/runs/retention.ts';
import { repeat } from './repeat.ts';

const SWEEP_MS = 1000;
const PRUNE_MS = 60_000;

export interface UpkeepOptions {
  /** How long a finished run keeps its earlier generations and plans; for ever by default. */
  retentionDays?: number;
  log?: Log;
}

/** What every worker does besides solving. Several may do it at once. Returns the way to stop. */
export function startUpkeep(db: Db, { retentionDays, log }: UpkeepOptions): () => Promise<unknown> {
  const stopping = new AbortController();
  let failing = false;
  let pruneAt = 0;

  async function sweep() {
    for (const runId of await recoverLapsed(db, leaseExpired)) {
      log?.warn({ runId }, 'A run lost its worker, and is queued again');
    }
    failing = false;
  }

  async function prune() {
    if (retentionDays === undefined || performance.now() < pruneAt) return;
    pruneAt = performance.now() + PRUNE_MS;
    await pruneHistory(db, retentionDays, stopping.signal);
  }

  function complain(error: unknown) {
    if (!failing)
      log?.warn({ err: withoutQuery(error) }, 'The upkeep of runs failed, and will be tried again');
    failing = true;
  }

  const stops = [repeat(sweep, SWEEP_MS, complain), repeat(prune, SWEEP_MS, complain)];
  return () => {
    stopping.abort();
    return Promise.all(stops.map((stop) => stop()));
  };
}
