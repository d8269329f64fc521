import { openRuns } from '../../src/runs/service.ts';
import type { RunRequest } from '../../src/runs/start.ts';
import { openSearchThreads } from '../../src/runs/thread/pool.ts';
import { startWorker } from '../../src/runs/worker.ts';
import { pack } from '../../src/store/codec.ts';
import type { Database } from '../../src/store/database.ts';
import { type Batch, storeBatch } from '../../src/store/runs/batches.ts';
import { endRuns } from '../../src/store/runs/endings.ts';
import { claimNext, isHeld } from '../../src/store/runs/leases.ts';
import { runsById } from '../../src/store/runs/rows.ts';
import { generatedLine } from '../../test/support/paper.ts';
import { collect, finished, indexes, range, until } from '../../test/support/runs.ts';
import { median, report, seconds } from '../measure.ts';
import { keepRunning } from './processes.ts';

const RUNS = 200;
const GENERATIONS = 500;
const WRITERS = 4;

/** A run of the size of the paper's experiments, on a generated line. */
const request = (seed: number): RunRequest => ({
  problem: { model: 'paper', paper: generatedLine(5, 6, 1) },
  settings: { solver: 'MOPSO', seed, particles: 200, generations: GENERATIONS },
});

const whole = (value: number) => Math.round(value).toLocaleString('en-GB');
const rates = (taken: number) =>
  `${(RUNS / taken).toFixed(1)} runs and ${whole((RUNS * GENERATIONS) / taken)} generations a second`;

export async function measureShortRun(database: Database): Promise<void> {
  const { db } = database;
  const runs = openRuns(database);
  const worker = await startWorker(database);
  const samples = [];
  for (const seed of range(1, 14)) {
    let id = '';
    const taken = await seconds(async () => {
      ({ id } = await runs.start(db, request(seed)));
      await collect(runs.generations(id, 0));
    });
    samples.push({ taken, inThread: (await finished(db, id)).secondsUsed });
  }
  await Promise.all([worker.stop(), runs.close()]);
  const warm = samples.slice(3);
  const taken = median(warm.map((sample) => sample.taken));
  const inThread = median(warm.map((sample) => sample.inThread));
  report(
    `${GENERATIONS} generations queued, solved, stored and followed`,
    `${whole(taken * 1000)} ms, ${whole(inThread * 1000)} of them in the thread`,
    { text: 'under 500 ms', met: taken < 0.5 },
  );
}

export async function measureQueue(database: Database): Promise<void> {
  const { db, sql, url } = database;
  const runs = openRuns(database);
  const ids: string[] = [];
  for (const seed of range(1, RUNS)) ids.push((await runs.start(db, request(seed))).id);
  const workers = [
    keepRunning(['worker'], { DATABASE_URL: url }),
    keepRunning(['worker'], { DATABASE_URL: url }),
  ];
  try {
    let complete = 0;
    for (const id of ids) {
      if (indexes(await collect(runs.generations(id, 0))).join() === range(1, GENERATIONS).join()) complete++;
    }
    const finishes = () => workers.map((worker) => worker.logged('"outcome":"finished"'));
    await until(() => finishes().flat().length >= RUNS);
    const done = (await runsById(db, ids)).filter(({ status }) => status === 'SUCCEEDED');
    const once = done.filter(
      ({ id }) =>
        finishes()
          .flat()
          .filter((line) => line.includes(id)).length === 1,
    ).length;
    const shares = finishes().map((lines) => lines.length);
    report(
      `${RUNS} queued runs on two workers`,
      `${once} finished once (${shares.join(' + ')}), ${complete} with every generation`,
      {
        text: 'each exactly once',
        met: once === RUNS && complete === RUNS,
      },
    );
    const first = Math.min(...done.map((run) => Number(run.startedAt)));
    const last = Math.max(...done.map((run) => Number(run.finishedAt)));
    report('their pace, solving included', rates((last - first) / 1000));
    const [size] = await sql`select pg_total_relation_size('run_generations') as generations,
      sum(pg_total_relation_size(oid)) as runs from pg_class where relkind = 'r' and relname like 'run%'`;
    report(
      'on disk',
      `${whole(size.generations / RUNS / GENERATIONS)} bytes a generation, ${whole(size.runs / RUNS / 1000)} kB a run in all`,
    );
  } finally {
    await Promise.all([runs.close(), ...workers.map((worker) => worker.stop())]);
  }
}

/** What the database carries when the solving is done elsewhere: one real run's writes, played again. */
export async function measureWrites(database: Database): Promise<void> {
  const { db } = database;
  const { problem, settings } = request(1);
  const job = { problem: await pack(problem), settings, timeLimitSeconds: null, checkpoint: null };
  const threads = openSearchThreads(1);
  const batches: Batch[] = [];
  for (let warming = 0; warming < 3; warming++) {
    batches.length = 0;
    await threads.search(
      { ...job, generationCount: 0, secondsUsed: 0 },
      { onBatch: (batch) => batches.push(batch) },
    );
  }
  await threads.close();

  const runs = openRuns(database);
  async function writer() {
    for (let run = 0; run < RUNS / WRITERS; run++) {
      await runs.start(db, { problem, settings });
      const claimed = await until(() => claimNext(db, 60));
      for (const batch of batches)
        if (!(await storeBatch(db, claimed.lease, batch))) throw new Error('A batch was refused');
      await endRuns(db, isHeld(claimed.lease), { status: 'SUCCEEDED' });
    }
  }
  const taken = await seconds(() => Promise.all(range(1, WRITERS).map(writer)));
  await runs.close();
  report(
    'the same writes with no solving',
    `${rates(taken)}, in ${whole((RUNS * batches.length) / taken)} batches`,
  );
}
