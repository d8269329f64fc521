import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Client } from '../test/support/client.ts';
import { sharedFile } from './shared.ts';

export const BART_FILES = ['gtfs.zip', 'od-2016-03-31.csv'].map((name) =>
  sharedFile(`data/bart-2016/${name}`),
);

/** Uploads BART's day, and returns the problem of route 01's morning peak as a `ProblemInput`. */
export async function uploadRoute01(client: Client) {
  const [feed, counts] = BART_FILES.map((path) => new File([readFileSync(path)], basename(path)));
  const { importGtfs } = await client.query(
    'mutation ($feed: File!) { importGtfs(file: $feed, date: "2016-03-31") { id lines { id code } } }',
    { feed },
  );
  const { importDemand } = await client.query(
    'mutation ($id: ID!, $counts: File!) { importDemand(networkId: $id, file: $counts) { id } }',
    { id: importGtfs.id, counts },
  );
  const line = importGtfs.lines.find(({ code }: { code: string }) => code === '01');
  const capacities = [420, 560, 700, 840, 980, 1120, 1260, 1400];
  return { flow: { demandId: importDemand.id, lineIds: [line.id], from: '06:00', to: '10:00', capacities } };
}

export async function startRun(client: Client, input: object): Promise<{ id: string }> {
  const started = await client.query('mutation ($input: RunInput!) { startRun(input: $input) { id } }', {
    input,
  });
  return started.startRun;
}
