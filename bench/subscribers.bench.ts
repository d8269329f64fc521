// 1,000 WebSocket clients follow the whole fronts of a run of 500 generations, while ten others stall.
// One server process holds the worker too, and the clients share the machine with it.

import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { uploadRoute01 } from '../checks/bart-served.ts';
import { paperExperiment } from '../src/models/paper/example.ts';
import { startRun } from '../test/support/client.ts';
import { spawnServer } from '../test/support/server.ts';
import { median, report } from './measure.ts';
import { connect, follow, stall } from './subscribers/clients.ts';

const CROWD = { readers: 1000, stalled: 10 };
const ALONE = { readers: 1, stalled: 0 };
const SUBSCRIPTIONS_PER_STALLED = 10;
const GENERATIONS = 500;
const PATIENCE_MILLISECONDS = 60_000;

const { od, services, capacities } = paperExperiment({ route: 'ab', services: 6 }, 2);
const paper = { paper: { demand: { od }, services, capacities } };

const server = await spawnServer({
  env: { HEADWISE_CONCURRENCY: '1' },
  program: [
    process.execPath,
    ...['--expose-gc', '--import', 'data:text/javascript,process.on("SIGUSR2", () => gc())'],
    resolve(import.meta.dirname, '../dist/cli/main.js'),
  ],
});

async function untilMetric(name: string, value: number): Promise<void> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  while ((await server.metric(name)) !== value) {
    if (Date.now() > deadline) throw new Error(`${name} did not come to ${value}.`);
    await sleep(50);
  }
}

/** Keeps the only worker busy, so that everybody has subscribed before the measured run starts. */
async function holdWorker(): Promise<() => Promise<void>> {
  const endless = { problem: paper, solver: 'MOPSO', particles: 1000, generations: 100_000 };
  const runs: { id: string }[] = [];
  while (runs.length < 10) runs.unshift(await startRun(server, endless));
  return async () => {
    for (const run of runs) await server.query('mutation ($id: ID!) { cancelRun(id: $id) { id } }', run);
  };
}

const stateOf = async (run: { id: string }) =>
  (await server.query('query ($id: ID!) { run(id: $id) { status startedAt finishedAt } }', run)).run;

async function measure(input: object, { readers, stalled }: typeof CROWD) {
  const sockets = await Promise.all(Array.from({ length: readers + stalled }, () => connect(server.url)));
  const release = await holdWorker();
  const run = await startRun(server, { ...input, solver: 'MOPSO', generations: GENERATIONS, seed: 1 });
  for (const socket of sockets.slice(readers)) stall(socket, run.id, SUBSCRIPTIONS_PER_STALLED);
  const following = Promise.all(
    sockets.slice(0, readers).map((socket) => follow(socket, run.id, GENERATIONS)),
  );
  await untilMetric('headwise_subscriptions', readers + stalled * SUBSCRIPTIONS_PER_STALLED);
  if ((await stateOf(run)).status !== 'QUEUED') throw new Error('The run started too early.');
  await release();
  const bytes = await following;
  const deliveredAt = Date.now();
  const { startedAt, finishedAt } = await stateOf(run);
  for (const socket of sockets) socket.terminate();
  await untilMetric('headwise_subscriptions', 0);
  await untilMetric('headwise_websockets', 0);
  return {
    run: (Date.parse(finishedAt) - Date.parse(startedAt)) / 1000,
    delivery: (deliveredAt - Date.parse(startedAt)) / 1000,
    megabytes: (readers * bytes[0]) / 1e6,
  };
}

async function compare(name: string, input: object, rounds: number): Promise<void> {
  const pairs = [];
  while (pairs.length < rounds) pairs.push([await measure(input, ALONE), await measure(input, CROWD)]);
  const of = (side: number, figure: 'run' | 'delivery') => median(pairs.map((pair) => pair[side][figure]));
  const both = (figure: 'run' | 'delivery') =>
    `${of(0, figure).toFixed(2)} s with one subscriber, ${of(1, figure).toFixed(2)} s with ${CROWD.readers}: ` +
    `${(of(1, figure) / of(0, figure)).toFixed(2)} times`;
  report(name, `${pairs[0][1].megabytes.toFixed(0)} MB to send, median of ${rounds}`);
  report('  the run, from its start to its stored end', both('run'), {
    text: 'at most 1.5 times',
    met: of(1, 'run') <= 1.5 * of(0, 'run'),
  });
  report('  until the last client has it all', both('delivery'));
}

async function memory() {
  for (let pass = 0; pass < 3; pass++) {
    server.process.kill('SIGUSR2');
    await sleep(1000);
  }
  const megabytes = async (name: string) => (await server.metric(name)) / 2 ** 20;
  return {
    held:
      (await megabytes('nodejs_heap_size_used_bytes')) + (await megabytes('nodejs_external_memory_bytes')),
    resident: await megabytes('process_resident_memory_bytes'),
  };
}

try {
  await measure({ problem: paper }, ALONE);
  const before = await memory();
  await compare("The paper's route ab, six services, MOPSO with 200 particles", { problem: paper }, 3);
  const after = await memory();
  const step = (figure: 'held' | 'resident') =>
    `${before[figure].toFixed(0)} MB before, ${after[figure].toFixed(0)} MB after`;
  report('Heap and buffers, after garbage collection', step('held'), {
    text: 'back to within a tenth',
    met: after.held <= 1.1 * before.held,
  });
  report('Resident memory', step('resident'));
  const problem = await uploadRoute01(server);
  await compare("BART's route 01, 06:00 to 10:00, MOPSO with 10 particles", { problem, particles: 10 }, 1);
} finally {
  await server.stop();
}
