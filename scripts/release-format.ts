// Makes the fixture of the present stored format. Run it once for each release that adds a migration.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { backUp } from '../src/store/backup.ts';
import { migrations } from '../src/store/migrate.ts';
import { startRun } from '../test/support/client.ts';
import { startTestServer } from '../test/support/server.ts';
import { RELEASED, storedAnswers } from '../test/support/stored-format.ts';

const server = await startTestServer();
try {
  const { loadExample: town } = await server.query(
    'mutation { loadExample(example: TOWN) { demands { id } } }',
  );
  const problems = {
    paper: {
      demand: {
        od: [
          [0, 40, 90],
          [0, 0, 70],
          [0, 0, 0],
        ],
      },
      services: 3,
      capacities: [70, 140],
    },
    flow: { demandId: town.demands[0].id, capacities: [110], from: '07:00', to: '08:00' },
  };
  for (const [model, problem] of Object.entries(problems)) {
    const input = {
      name: model,
      problem: { [model]: problem },
      solver: 'MOPSO',
      seed: 1,
      particles: 6,
      generations: 3,
    };
    const started = await startRun(server, input);
    await server.collect('subscription ($id: ID!) { run(id: $id) { status } }', started);
  }
  const name = join(RELEASED, `format-${migrations().length}`);
  writeFileSync(`${name}.answers`, `${JSON.stringify(await storedAnswers(server))}\n`);
  await backUp(server.database, `${name}.backup`);
  console.log(`Wrote ${name}.backup`);
} finally {
  await server.stop();
}
