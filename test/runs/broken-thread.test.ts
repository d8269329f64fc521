import { afterAll, expect, onTestFinished, test } from 'vitest';
import { openRuns } from '../../src/runs/service.ts';
import { threadFile } from '../../src/runs/thread-file.ts';
import { startWorker } from '../../src/runs/worker.ts';
import { openTestDatabase } from '../support/database.ts';
import { finished, scripted, scriptedThread } from '../support/runs.ts';

const database = await openTestDatabase();
const runs = openRuns(database);
afterAll(() => runs.close().then(database.close));

const startingWith = (code: string) => ({
  ...scriptedThread,
  execArgv: ['--import', `data:text/javascript,${code}`],
});

test.each([
  ['is missing', { ...threadFile(import.meta.url, 'missing'), execArgv: [] }, /Cannot find module/],
  ['throws as it starts', startingWith('throw new Error("no start")'), /no start/],
  ['exits as it starts', startingWith('process.exit(3)'), /code: 3|ended as it started/],
])('every run of a worker whose thread %s fails, with the cause in the log', async (_, thread, cause) => {
  const logged: string[] = [];
  const note = (entry: { err?: Error } | string) => {
    if (typeof entry === 'object' && entry.err) logged.push(entry.err.message);
  };
  const worker = await startWorker(database, { thread, log: { info: note, warn: note, error: note } });
  onTestFinished(worker.stop);

  for (let run = 0; run < 2; run++) {
    const { id } = await runs.start(database.db, scripted({ generations: 1 }));
    expect(await finished(database.db, id)).toMatchObject({
      status: 'FAILED',
      error: "The search crashed 3 times. The worker's log has the cause.",
    });
  }
  expect(logged).toContainEqual(expect.stringMatching(cause));
});
