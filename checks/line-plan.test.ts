import { expect, it, onTestFinished } from 'vitest';
import { startTestServer } from '../test/support/server.ts';
import {
  CAPACITIES,
  expectSoundExport,
  FEED,
  FIGURES,
  finishedRun,
  importBart,
  type Plan,
} from './bart-plans.ts';

it('MOPSO improves the morning of BART’s route 01, inside every limit', async () => {
  const server = await startTestServer();
  onTestFinished(() => server.stop());
  const { lines, demandId } = await importBart(server, FEED);
  const lineIds = lines.filter(({ code }) => code === '01').map(({ id }) => id);
  const problem = { flow: { demandId, capacities: CAPACITIES, lineIds, from: '06:00', to: '10:00' } };

  const { run, generations } = await finishedRun(
    server,
    { problem, solver: 'MOPSO', seed: 1 },
    `today { waiting occupancy } front { waiting occupancy } leastWaiting { ${FIGURES} gtfsUrl }`,
  );
  const best: Plan = run.leastWaiting;
  expect(generations.at(-1).front).toEqual(run.front);
  expect(best.waiting).toBeLessThan(run.today.waiting);
  expect(best.occupancy).toBeGreaterThan(run.today.occupancy);
  expectSoundExport(await server.download(best.gtfsUrl), best, {
    routes: ['01'],
    from: 6 * 3600,
    to: 10 * 3600,
  });
});
