// The paper's tables, and fronts from an independent enumeration, against the running server.

import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { formatServiceTime, HOUR, MINUTE } from '../src/transit/time.ts';
import { startRun } from '../test/support/client.ts';
import { hypervolumeShare } from '../test/support/paper.ts';
import { startTestServer, type TestServer } from '../test/support/server.ts';
import { sharedFile } from './shared.ts';

const { tolerance, routes, pwtMatrices, cases } = JSON.parse(
  readFileSync(sharedFile('paper/experiments.json'), 'utf8'),
);

const ONE_CAR = [70];
const SEVEN_CARS = [70, 140, 210, 280, 350, 420, 490];
const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const PLAN =
  'waiting occupancy services { departure capacity } paper { waitingTimes averageHeadway expectedWait }';

let server: TestServer;
beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server?.stop());

const problemOf = (route: string, services: number, capacities: number[]) => ({
  paper: { demand: { od: routes[route].od }, services, capacities },
});

const servicesOf = ({ departures, capacities = [] }) =>
  departures.map((minutes, index) => ({
    departure: formatServiceTime(7 * HOUR + minutes * MINUTE),
    capacity: capacities[index] ?? 70,
  }));

async function evaluate(problem, timetable) {
  const text = `query ($problem: ProblemInput!, $services: [ServiceInput!]) {
    evaluate(problem: $problem, services: $services) { ${PLAN} }
  }`;
  return (await server.query(text, { problem, services: servicesOf(timetable) })).evaluate;
}

async function run(input) {
  const started = await startRun(server, input);
  const streamed = await server.collect(
    'subscription ($id: ID!) { generations(runId: $id) { index } }',
    started,
  );
  const { run } = await server.query(
    `query ($id: ID!) { run(id: $id) { status front { waiting occupancy } recommended { ${PLAN} } } }`,
    started,
  );
  expect(run.status).toBe('SUCCEEDED');
  return { ...run, generations: streamed.length };
}

const near = (ours: number, theirs: number, within: number) =>
  expect(Math.abs(ours - theirs)).toBeLessThanOrEqual(within);

test.each(pwtMatrices)('the waiting times of departures $departures are those of Table 4', async (table) => {
  const { paper } = await evaluate(problemOf(table.route, table.departures.length, ONE_CAR), table);
  expect(paper.waitingTimes.map((row) => row.length)).toEqual(table.pwt.map((row) => row.length));
  for (const [cell, printed] of table.pwt.flat().entries())
    near(paper.waitingTimes.flat()[cell], printed, tolerance.pwt);
});

describe.each(cases)(
  '$name',
  ({ route, services, evenDepartures, averageHeadway, experiment1, experiment2, table6, exactFront }) => {
    const fixed = problemOf(route, services, ONE_CAR);
    const coupled = problemOf(route, services, SEVEN_CARS);
    const exact = exactFront.map(([waiting, occupancy]) => ({ waiting, occupancy }));

    test('evaluate gives every printed figure', async () => {
      for (const [problem, printed] of [
        [fixed, experiment1],
        [coupled, experiment2],
      ]) {
        const { waiting, occupancy, paper } = await evaluate(problem, printed);
        near(waiting, printed.waiting, tolerance.waiting);
        near(occupancy, printed.occupancy ?? 1, tolerance.occupancy);
        near(paper.expectedWait, printed.expectedWait, tolerance.minutes);
        near(paper.averageHeadway, averageHeadway, tolerance.minutes);
      }
      for (const [problem, departures, capacities, printed] of [
        [fixed, evenDepartures, undefined, experiment1.evenWaiting],
        [coupled, experiment1.departures, table6.capacities, table6.waiting],
        [coupled, evenDepartures, table6.capacities, table6.evenWaiting],
      ]) {
        near((await evaluate(problem, { departures, capacities })).waiting, printed, tolerance.waiting);
      }
    });

    test("EXACT gives the whole front, and recommends the paper's plans", async () => {
      const { front, recommended } = await run({ problem: coupled, solver: 'EXACT' });
      const sorted = (points) =>
        points
          .toSorted((a, b) => a.waiting - b.waiting)
          .flatMap(({ waiting, occupancy }) => [waiting, occupancy]);
      expect(sorted(front)).toEqual(sorted(exact).map((figure) => expect.closeTo(figure, 9)));
      expect(recommended.services).toEqual(servicesOf(experiment2));
      expect((await run({ problem: fixed, solver: 'EXACT' })).recommended.services).toEqual(
        servicesOf(experiment1),
      );
    });

    const swarms = (problem) =>
      Promise.all(
        SEEDS.map((seed) => run({ problem, solver: 'MOPSO', seed, particles: 200, generations: 500 })),
      );

    test('MOPSO reaches 99% of the exact hypervolume with each of ten seeds', async () => {
      for (const { front, generations } of await swarms(coupled)) {
        expect(generations).toBe(500);
        expect(hypervolumeShare(front, exact)).toBeGreaterThanOrEqual(0.99);
      }
    });

    test("MOPSO matches the paper's timetable of experiment 1 with each of ten seeds", async () => {
      const papers = await evaluate(fixed, experiment1);
      for (const { recommended } of await swarms(fixed)) {
        expect(recommended.waiting).toBeLessThanOrEqual(papers.waiting + 1e-12);
        expect(recommended.occupancy).toBeCloseTo(papers.occupancy, 12);
      }
    });
  },
);
