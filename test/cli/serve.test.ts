import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { getIntrospectionQuery } from 'graphql';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { clientOf, collect, startRun } from '../support/client.ts';
import { runCommand } from '../support/command.ts';
import { newDataFolder, postmasterOf, removeFolder } from '../support/database.ts';
import { FEED_DATE, tableOf, townFile } from '../support/feeds.ts';
import { type SpawnedServer, spawnServer } from '../support/server.ts';
import { ROOT, scratchFolder } from './run.ts';

let folder: string;
let server: SpawnedServer;

beforeAll(async () => {
  folder = await newDataFolder();
  server = await spawnServer({
    env: { HEADWISE_DATA: folder, HEADWISE_TOKEN: 'key', HEADWISE_READ_TOKEN: 'read' },
  });
});
afterAll(async () => {
  await server.stop();
  await removeFolder(folder);
});

test('it starts with the example, and lets itself be introspected', async () => {
  expect((await server.query('{ networks { nodes { name } } }')).networks.nodes).toHaveLength(1);
  expect((await server.query(getIntrospectionQuery())).__schema.types.length).toBeGreaterThan(20);
});

test('the example client follows a run to its recommendation', async () => {
  const address = `${server.url.replace('http', 'ws')}/graphql`;
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [join(ROOT, 'examples/client.mjs'), address],
    {
      env: { HEADWISE_TOKEN: 'key' },
    },
  );
  expect(stdout.match(/^Generation \d+/gm)).toEqual(
    Array.from({ length: 20 }, (_, n) => `Generation ${n + 1}`),
  );
  expect(stdout).toMatch(/SUCCEEDED\n(07:\d\d:00 {2}\d+ places\n){3}0[78]:\d\d:00 {2}\d+ places\n$/);
});

test('uploads go in, and a reader follows the run over SSE and downloads its plan', async () => {
  const { importGtfs } = await server.query(
    'mutation ($file: File!, $date: Date) { importGtfs(file: $file, date: $date) { id } }',
    { file: new File([townFile('gtfs.zip')], 'gtfs.zip'), date: FEED_DATE },
  );
  const { importDemand } = await server.query(
    'mutation ($id: ID!, $file: File!) { importDemand(networkId: $id, file: $file) { id } }',
    { id: importGtfs.id, file: new File([townFile('counts.csv')], 'counts.csv') },
  );
  const started = await startRun(server, {
    problem: { flow: { demandId: importDemand.id, capacities: [110] } },
    generations: 2,
  });

  const reader = clientOf(server.url, 'read');
  const following = reader.subscribeSse(
    'subscription ($id: ID!) { generations(runId: $id) { index } }',
    started,
  );
  expect((await collect(following)).map(({ generations }) => generations.index)).toEqual([1, 2]);
  const { run } = await reader.query(
    'query ($id: ID!) { run(id: $id) { recommended { gtfsUrl } } }',
    started,
  );
  expect(tableOf(await reader.download(run.recommended.gtfsUrl), 'trips.txt')[0].capacity).toBe('110');
  await expect(clientOf(server.url).download(run.recommended.gtfsUrl)).rejects.toMatchObject({
    code: 'UNAUTHENTICATED',
  });
  expect(await reader.metric('headwise_runs{status="SUCCEEDED"}')).toBeGreaterThan(0);
});

test('a port in use is one clear line, and leaves no database running', async () => {
  const other = await newDataFolder();
  onTestFinished(() => removeFolder(other));
  const { code, stderr } = await runCommand(['serve', '--port', new URL(server.url).port, '--data', other], {
    env: { HEADWISE_LOG_LEVEL: 'silent' },
  });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: Cannot listen .* already in use.*\n$/)]);
  await expect(postmasterOf(other)).rejects.toThrow('ENOENT');
});

test('an open address without a token is refused before anything starts', async () => {
  const cwd = scratchFolder();
  const { code, stderr } = await runCommand(['serve'], { cwd, env: { HOST: '0.0.0.0', PORT: '0' } });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: Set HEADWISE_TOKEN.*\n$/)]);
  expect(existsSync(join(cwd, '.headwise'))).toBe(false);
});

test('SIGTERM stops it cleanly under a subscriber, and its whole log is JSON', async () => {
  const runs = server.subscribe('subscription { runs { id } }');
  await runs.next();
  const cut = expect(runs.next()).rejects.toMatchObject({ code: 1001 });
  expect(await server.stop()).toBe(0);
  await cut;
  await expect(postmasterOf(folder)).rejects.toThrow('ENOENT');
  const log = (await server.finished).stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(log).toContainEqual(expect.objectContaining({ level: 'info', msg: 'stopping', signal: 'SIGTERM' }));
  expect(log.filter(({ level }) => level === 'error')).toEqual([]);
});
