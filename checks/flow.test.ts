import { expect, it, onTestFinished } from 'vitest';
import { startTestServer } from '../test/support/server.ts';
import { FIGURES } from './bart-plans.ts';
import { importBart } from './bart-served.ts';

/** From an independent implementation of the model. */
const EXPECTED = [
  { capacity: 1400, waiting: 348.1, meanJourneySeconds: 1830.17, leftBehind: 12_022.6, occupancy: 0.14143 },
  { capacity: 1120, waiting: 404.97, meanJourneySeconds: 1887.1, leftBehind: 39_683, occupancy: 0.1768 },
  { capacity: 100_000, waiting: 325.13, meanJourneySeconds: 1807.22, leftBehind: 0, occupancy: 0.00198006 },
];

it('gives the known figures for BART’s timetable of 2016-03-31, to within 0.01%', async () => {
  const server = await startTestServer();
  onTestFinished(() => server.stop());
  const { demandId } = await importBart(server);

  for (const { capacity, ...figures } of EXPECTED) {
    const { evaluate } = await server.query(
      `query ($problem: ProblemInput!) { evaluate(problem: $problem) { ${FIGURES} } }`,
      { problem: { flow: { demandId, capacities: [capacity] } } },
    );
    const found = { ...evaluate, ...evaluate.flow };
    for (const [name, value] of Object.entries({
      ...figures,
      passengers: 413_918.2,
      stranded: 0,
      vehicles: 68,
    })) {
      expect(Math.abs(found[name] - value), `${name} at ${capacity} places`).toBeLessThanOrEqual(
        value * 1e-4,
      );
    }
  }
});
