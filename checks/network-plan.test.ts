import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startTestServer, type TestServer } from '../test/support/server.ts';
import {
  CAPACITIES,
  checkedExport,
  FEED,
  FIGURES,
  finishedRun,
  importBart,
  type Plan,
} from './bart-plans.ts';

let server: TestServer;
let run: Record<'today' | 'leastWaiting' | 'leanest', Plan>;

beforeAll(async () => {
  server = await startTestServer();
  const { demandId } = await importBart(server, FEED);
  const input = { problem: { flow: { demandId, capacities: CAPACITIES } }, seed: 1, generations: 4 };
  const plan = `{ ${FIGURES} gtfsUrl }`;
  ({ run } = await finishedRun(server, input, `today ${plan} leastWaiting ${plan} leanest ${plan}`));
}, 600_000);

afterAll(() => server.stop());

describe('a short run on BART’s whole day', () => {
  it('beats today, and today with each train cut to its load', () => {
    expect(run.today.flow.vehicles).toBe(68);
    expect(run.leastWaiting.waiting).toBeLessThan(run.today.waiting);
    expect(run.leanest.flow.placeHours).toBeLessThan(508_585);
  });

  it.each(['leastWaiting', 'leanest'] as const)(
    'exports %s as a feed that keeps every limit, and gives the same figures when imported again',
    async (pick) => {
      const plan = run[pick];
      const { demandId } = await importBart(server, await checkedExport(server, plan));
      const { evaluate } = await server.query(
        `query ($problem: ProblemInput!) { evaluate(problem: $problem) { ${FIGURES} } }`,
        { problem: { flow: { demandId, capacities: CAPACITIES } } },
      );
      const figures = ({ waiting, occupancy, flow }: Plan) => Object.entries({ waiting, occupancy, ...flow });
      const same = figures(plan).map(([name, value]) => [name, expect.closeTo(value, 5)]);
      expect(figures(evaluate)).toEqual(same);
    },
  );
});
