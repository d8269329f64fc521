import { expect, it, onTestFinished } from 'vitest';
import { startTestServer } from '../test/support/server.ts';
import { expectSoundExport, FIGURES, finishedRun, type Plan } from './bart-plans.ts';
import { uploadRoute01 } from './bart-served.ts';

it('MOPSO improves the morning of BART’s route 01, inside every limit', async () => {
  const server = await startTestServer();
  onTestFinished(() => server.stop());
  const problem = await uploadRoute01(server);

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
