import { join } from 'node:path';
import type { Client } from './client.ts';

/** For each released format N, `format-N.backup`, and in `format-N.answers` what that release answered from it. */
export const RELEASED = join(import.meta.dirname, '../store/released');

const PLAN = 'id waiting occupancy services { departure capacity }';
const CONTENTS = `{
  networks { edges { node { id name date stationCount serviceCount
    lines { code name patterns { stations { name } } } demands { name passengers } } } }
  runs(statuses: [SUCCEEDED]) { edges { node { id name model seed solver proof createdAt
    problem { input } front { ${PLAN} } } } } }`;
const GENERATIONS = `subscription ($id: ID!) {
  generations(runId: $id) { index evaluations hypervolume front { waiting occupancy } } }`;

/** What a client can read of the stored networks and finished runs. */
export async function storedAnswers(client: Client) {
  const { networks, runs } = await client.query(CONTENTS);
  const ids: string[] = runs.edges.map(({ node }: { node: { id: string } }) => node.id);
  return {
    networks,
    runs,
    generations: await Promise.all(ids.map((id) => client.collect(GENERATIONS, { id }))),
  };
}
