import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Logger, run as runJobs } from 'graphile-worker';
import { z } from 'zod';
import type { Database } from '../store/database.ts';
import { withoutQuery } from '../store/log.ts';
import { listenForChanges } from '../store/runs/changes.ts';
import { claimRun } from '../store/runs/leases.ts';
import { TASK } from '../store/runs/queue.ts';
import { openSearchThreads, type ThreadOptions } from './thread/pool.ts';
import { beginTurn } from './turn.ts';
import { startUpkeep, type UpkeepOptions } from './upkeep.ts';

const DEFAULT_LEASE_SECONDS = 12;
/** With the database away, the queue would try to report its last jobs for minutes. */
const LONGEST_STOP_MS = 5000;

const Job = z.object({ runId: z.string() });

export interface WorkerOptions extends ThreadOptions, UpkeepOptions {
  /** Runs at a time. By default one for every two cores, and at least two. */
  concurrency?: number;
  /** How long a silent worker keeps its runs. */
  leaseSeconds?: number;
}

export interface Worker {
  /** Checkpoints the runs in hand, and puts them back in the queue. */
  stop(): Promise<void>;
}

/** Takes runs from the queue and solves them in threads. Any number of workers may share a database. */
export async function startWorker(
  { db, url }: Pick<Database, 'db' | 'url'>,
  options: WorkerOptions = {},
): Promise<Worker> {
  const { log, leaseSeconds = DEFAULT_LEASE_SECONDS } = options;
  const concurrency = options.concurrency ?? Math.max(2, Math.floor(availableParallelism() / 2));
  const threads = openSearchThreads(concurrency, options);
  const stopping = new AbortController();
  setMaxListeners(concurrency, stopping.signal);
  const turns = new Map<ReturnType<typeof beginTurn>, string>();

  async function takeTurn(job: unknown) {
    const { runId } = Job.parse(job);
    const claimed = await claimRun(db, runId, leaseSeconds);
    if (!claimed) return;
    const turn = beginTurn({ db, threads, stopping: stopping.signal, log }, claimed.run, claimed.lease);
    turns.set(turn, runId);
    await turn.done.finally(() => turns.delete(turn));
  }

  const queue = await runJobs({
    connectionString: url,
    concurrency,
    maxPoolSize: 3,
    pollInterval: 1000,
    noHandleSignals: true,
    parsedCronItems: [],
    taskList: {
      // A run whose job fails is left to the upkeep's sweep.
      [TASK]: (job) =>
        takeTurn(job).catch((error) =>
          log?.warn({ err: withoutQuery(error) }, "A run's turn could not be recorded"),
        ),
    },
    logger: new Logger(() => (level, message) => {
      if (level === 'error') log?.warn(`Job queue: ${message}`);
    }),
    // Only batched reports are retried. An unbatched one rejects unhandled when the database is away.
    preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
  }).catch(async (error) => {
    await threads.close();
    throw error;
  });

  const stopUpkeep = startUpkeep(db, options);
  const stopListening = listenForChanges(url, (changed) => {
    // The next heartbeat asks again, should this fail.
    for (const [turn, runId] of turns) if (runId === changed) turn.recheck().catch(() => {});
  });

  async function stop() {
    const stopped = Promise.allSettled([queue.stop(), stopUpkeep(), stopListening()]);
    stopping.abort();
    await Promise.race([stopped, sleep(LONGEST_STOP_MS, undefined, { ref: false })]);
    await threads.close();
  }
  let stopped: Promise<void> | undefined;
  return { stop: () => (stopped ??= stop()) };
}
