import type { PaperProblem } from '../../src/models/paper/problem.ts';
import { startRun } from '../../test/support/client.ts';
import { spawnServer } from '../../test/support/server.ts';
import { seconds } from '../measure.ts';

const WATCH = `subscription ($id: ID!) {
  generations(runId: $id) { index evaluations hypervolume front { waiting occupancy } }
}`;

/** Seconds from sending startRun until a graphql-ws client has all 500 generations of MOPSO, for each seed. */
export async function servedSeconds(
  { od, services, capacities }: PaperProblem,
  seeds: number[],
): Promise<number[]> {
  const server = await spawnServer();
  const times: number[] = [];
  try {
    for (const seed of seeds) {
      const input = { problem: { paper: { demand: { od }, services, capacities } }, solver: 'MOPSO', seed };
      const time = await seconds(async () => {
        const run = await startRun(server, input);
        const { length } = await server.collect(WATCH, run);
        if (length !== 500) throw new Error(`${length} generations came, not 500.`);
      });
      times.push(time);
    }
  } finally {
    await server.stop();
  }
  return times;
}
