// BART's day on a running server.
import type { Client } from '../test/support/client.ts';
import { CAPACITIES, COUNTS, DATE, FEED } from './bart.ts';

/** Imports a feed of BART's, and the counts. */
export async function importBart(client: Client, feed: Uint8Array = FEED) {
  const { importGtfs: network } = await client.query(
    `mutation ($file: File!) { importGtfs(file: $file, date: "${DATE}") { id lines { id code } } }`,
    { file: new File([feed], 'gtfs.zip') },
  );
  const { importDemand: demand } = await client.query(
    'mutation ($id: ID!, $file: File!) { importDemand(networkId: $id, file: $file) { id } }',
    { id: network.id, file: new File([COUNTS], 'counts.csv') },
  );
  return { lines: network.lines as { id: string; code: string }[], demandId: demand.id as string };
}

/** Uploads the day, and returns the problem of route 01's morning peak as a `ProblemInput`. */
export async function uploadRoute01(client: Client) {
  const { lines, demandId } = await importBart(client);
  const lineIds = lines.filter(({ code }) => code === '01').map(({ id }) => id);
  return { flow: { demandId, lineIds, from: '06:00', to: '10:00', capacities: CAPACITIES } };
}
