// Starts a search of the paper model, follows it over graphql-ws, and prints the recommended timetable.
//   node examples/client.mjs [ws://127.0.0.1:4000/graphql]
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';

const token = process.env.HEADWISE_TOKEN;
const client = createClient({
  url: process.argv[2] ?? 'ws://127.0.0.1:4000/graphql',
  webSocketImpl: WebSocket,
  connectionParams: token ? { authorization: `Bearer ${token}` } : {},
});

async function* ask(query, variables) {
  for await (const { data, errors } of client.iterate({ query, variables })) {
    if (errors) throw new Error(`${errors[0].extensions.code}: ${errors[0].message}`);
    yield data;
  }
}

async function askOnce(query, variables) {
  for await (const data of ask(query, variables)) return data;
}

// Passengers for each service, from station (row) to station (column). The numbers are made up.
const od = [
  [0, 40, 90, 60],
  [0, 0, 30, 80],
  [0, 0, 0, 50],
  [0, 0, 0, 0],
];
const problem = { paper: { demand: { od }, services: 4, capacities: [70, 140, 210, 280] } };
const { startRun } = await askOnce('mutation ($input: RunInput!) { startRun(input: $input) { id } }', {
  input: { problem, solver: 'MOPSO', seed: 1, generations: 20 },
});

// After a lost connection the client subscribes again with this same object, and so misses nothing.
const cursor = { id: startRun.id, after: 0 };
const GENERATIONS = `subscription ($id: ID!, $after: Int) {
  generations(runId: $id, after: $after) { index hypervolume front { waiting } }
}`;
for await (const { generations } of ask(GENERATIONS, cursor)) {
  const { index, front, hypervolume } = generations;
  cursor.after = index;
  console.log(`Generation ${index}: ${front.length} plans, hypervolume ${hypervolume.toFixed(4)}`);
}

const { run } = await askOnce(
  'query ($id: ID!) { run(id: $id) { status recommended { services { departure capacity } } } }',
  { id: startRun.id },
);
console.log(run.status);
for (const { departure, capacity } of run.recommended.services)
  console.log(`${departure}  ${capacity} places`);
await client.dispose();
