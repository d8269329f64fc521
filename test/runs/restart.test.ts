import { expect, onTestFinished, test } from 'vitest';
import { newDataFolder, removeFolder } from '../support/database.ts';
import { indexes, range } from '../support/runs.ts';
import { type SpawnedServer, spawnServer } from '../support/server.ts';

const GENERATIONS = 1500;
const START = `mutation { startRun(input: {
  problem: { paper: { demand: { od: [[0, 40, 90], [0, 0, 70], [0, 0, 0]] }, services: 6, capacities: [70, 140, 210] } }
  solver: MOPSO, seed: 3, particles: 1000, generations: ${GENERATIONS} }) { id } }`;
const FOLLOW = `subscription ($id: ID!, $after: Int) {
  generations(runId: $id, after: $after) { index evaluations hypervolume } }`;
const EVERYTHING = `{
  networks { edges { node { id name stationCount serviceCount } } }
  runs { edges { node { id status seed front { waiting occupancy services { departure capacity } } } } } }`;

const follow = async (server: SpawnedServer, id: string, after = 0) =>
  (await server.collect(FOLLOW, { id, after })).map(({ generations }) => generations);

test('through kill -9 and SIGTERM of the whole server, nothing is lost and a run ends as if undisturbed', async () => {
  const env = { HEADWISE_DATA: await newDataFolder(), HEADWISE_LEASE_SECONDS: '3' };
  let server = await spawnServer({ env });
  onTestFinished(() => server.stop().then(() => removeFolder(env.HEADWISE_DATA)));
  const undisturbed = (await server.query(START)).startRun.id;
  const expected = await follow(server, undisturbed);
  const before = await server.query(EVERYTHING);
  expect(indexes(expected)).toEqual(range(1, GENERATIONS));

  const { id } = (await server.query(START)).startRun;
  const seen = [];
  for (const [signal, exitCode] of [
    ['SIGKILL', null],
    ['SIGTERM', 0],
  ] as const) {
    for await (const { generations } of server.subscribe(FOLLOW, { id, after: seen.length })) {
      if (seen.push(generations) % 50 === 0) break;
    }
    expect(await server.stop(signal)).toBe(exitCode);
    server = await spawnServer({ env });
  }

  expect([...seen, ...(await follow(server, id, seen.length))]).toEqual(expected);
  expect(await follow(server, undisturbed)).toEqual(expected);
  const [{ node }] = before.runs.edges;
  expect(await server.query(EVERYTHING)).toEqual({
    networks: before.networks,
    runs: { edges: [{ node: { ...node, id } }, { node }] },
  });
}, 300_000);
