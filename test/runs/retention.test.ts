import { afterAll, expect, onTestFinished, test } from 'vitest';
import { openRuns } from '../../src/runs/service.ts';
import { startWorker } from '../../src/runs/worker.ts';
import { readFronts } from '../../src/store/runs/plans.ts';
import { openTestDatabase } from '../support/database.ts';
import { collect, finished, indexes, range, runWhen, scripted, scriptedThread } from '../support/runs.ts';

const database = await openTestDatabase();
const { db, sql } = database;
const runs = openRuns(database);
afterAll(() => runs.close().then(database.close));

test('retention removes the history of old runs, and keeps their results and all of newer ones', async () => {
  const keeper = await startWorker(database, { thread: scriptedThread });
  const finish = async () =>
    (await finished(db, (await runs.start(db, scripted({ generations: 600 }))).id)).id;
  const [old, recent] = [await finish(), await finish()];
  await keeper.stop();
  const fronts = await readFronts(db, [old, recent]);
  await sql`update runs set finished_at = now() - interval '3 days' where id = ${old}`;

  onTestFinished((await startWorker(database, { thread: scriptedThread, retentionDays: 2.5 })).stop);
  await runWhen(db, old, (run) => run.prunedAt);

  const left = indexes(await collect(runs.generations(old, 0)));
  expect(left[0]).toBeGreaterThan(300);
  expect(left).toEqual(range(left[0], 600));
  expect([...(await sql`select key from run_plans where run_id = ${old}`)]).toEqual([
    { key: fronts.get(old)?.[0].key },
  ]);
  expect(await readFronts(db, [old, recent])).toEqual(fronts);
  expect(indexes(await collect(runs.generations(recent, 0)))).toEqual(range(1, 600));
});
