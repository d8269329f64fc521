import { afterAll, beforeAll, expect, test } from 'vitest';
import { exampleOperations } from '../../src/api/operations.ts';
import { startTestServer, type TestServer } from '../support/server.ts';

let server: TestServer;
beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server.stop());

test('the example operations run as they stand, in order, on a new database', async () => {
  const [start, watch, read, evaluate, optimise, compare, ...untested] = exampleOperations().map(
    ({ query }) => query,
  );
  expect(untested).toEqual([]);

  expect((await server.query(start)).startRun.status).toBe('QUEUED');
  const generations = await server.collect(watch);
  expect(generations.map(({ generations }) => generations.index)).toEqual(
    Array.from({ length: 500 }, (_, at) => at + 1),
  );
  const { status, recommended } = (await server.query(read)).run;
  expect(status).toBe('SUCCEEDED');
  expect(recommended.waiting).toBeLessThan(recommended.paper.even.waiting);
  expect(recommended.services).toHaveLength(6);
  expect(recommended.services[0].calls.map(({ station }) => station.name)).toEqual(['A', 'C', 'B', 'E']);

  expect((await server.query(evaluate)).evaluate.waiting).toBeCloseTo(0.142, 3);

  await server.query(optimise);
  await server.collect(watch);
  const { gtfsUrl, report } = (await server.query(compare)).run.leastWaiting;
  expect(report.overall.plan.waiting).toBeLessThanOrEqual(report.overall.today.waiting);
  expect(report.assumptions).toContain('The demand is generated, not counted.');
  expect((await server.download(gtfsUrl)).length).toBeGreaterThan(1000);
});
