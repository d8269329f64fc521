import { type Client, startRun } from '../support/client.ts';

/** Starts a run on the generated town. `search` and `flow` add to its `RunInput` and `FlowProblemInput`. */
export async function startTown(server: Client, search: object, flow: object = {}): Promise<string> {
  const { loadExample } = await server.query('mutation { loadExample(example: TOWN) { demands { id } } }');
  const problem = { flow: { demandId: loadExample.demands[0].id, capacities: [40, 70, 110], ...flow } };
  const started = await startRun(server, { problem, seed: 1, ...search });
  return started.id;
}

export async function finishTown(...start: Parameters<typeof startTown>): Promise<string> {
  const id = await startTown(...start);
  await start[0].collect('subscription ($id: ID!) { run(id: $id) { status } }', { id });
  return id;
}
