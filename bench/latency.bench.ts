// How long a simple query takes while the same server process optimises BART's route 01 and streams it.

import { setTimeout as sleep } from 'node:timers/promises';
import { uploadRoute01 } from '../checks/bart-served.ts';
import { startRun } from '../test/support/client.ts';
import { spawnServer } from '../test/support/server.ts';
import { median, quantile, report, seconds } from './measure.ts';

const GAP_MILLISECONDS = 10;
const IDLE_SECONDS = 3;
const RUN_SECONDS = 30;

const server = await spawnServer({ built: true });

/** Asks on a fixed beat, without waiting for answers, so that a stall counts for every query that it delays. */
async function latenciesDuring(work: Promise<unknown>): Promise<number[]> {
  const asked: Promise<number>[] = [];
  const beat = setInterval(() => {
    asked.push(seconds(() => server.query('{ networks(first: 5) { nodes { name serviceCount } } }')));
  }, GAP_MILLISECONDS);
  await work.finally(() => clearInterval(beat));
  return (await Promise.all(asked)).map((time) => time * 1000);
}

const spread = (times: number[]) =>
  `median ${median(times).toFixed(1)} ms, 99th percentile ${quantile(times, 0.99).toFixed(1)} ms, ` +
  `worst ${Math.max(...times).toFixed(0)} ms, of ${times.length} queries`;

async function runAndFollow(problem: object): Promise<void> {
  const run = await startRun(server, { problem, seed: 1, timeLimitSeconds: RUN_SECONDS });
  await server.collect(
    'subscription ($id: ID!) { generations(runId: $id) { front { waiting occupancy } } }',
    run,
  );
  const { status, secondsUsed } = (
    await server.query('query ($id: ID!) { run(id: $id) { status secondsUsed } }', run)
  ).run;
  if (status !== 'SUCCEEDED') throw new Error(`The run is ${status}.`);
  report('The run, 06:00 to 10:00 with eight sizes', `${secondsUsed.toFixed(1)} s`);
}

try {
  const problem = await uploadRoute01(server);
  report('Listing networks on an idle server', spread(await latenciesDuring(sleep(IDLE_SECONDS * 1000))));
  const busy = await latenciesDuring(runAndFollow(problem));
  report('During the run', spread(busy), {
    text: 'under 50 ms at the 99th percentile',
    met: quantile(busy, 0.99) < 50,
  });
} finally {
  await server.stop();
}
