import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { checkPlan, type Exported } from '../test/support/checker/check-plan.ts';
import { hourlyCounts } from '../test/support/checker/passengers.ts';
import type { TestServer } from '../test/support/server.ts';
import { sharedFile } from './shared.ts';

export const CAPACITIES = [420, 560, 700, 840, 980, 1120, 1260, 1400];
export const FEED = readFileSync(sharedFile('data/bart-2016/gtfs.zip'));
export const COUNTS = readFileSync(sharedFile('data/bart-2016/od-2016-03-31.csv'));
export const DATE = '2016-03-31';

export const FIGURES = `waiting occupancy
  flow { passengers meanJourneySeconds leftBehind stranded placeHours vehicles }`;

export interface Plan {
  waiting: number;
  occupancy: number;
  flow: Record<string, number>;
  gtfsUrl: string;
}

/** Imports a feed of BART's, and the counts of one Thursday. */
export async function importBart(server: TestServer, feed: Uint8Array) {
  const { importGtfs: network } = await server.query(
    `mutation ($file: File!) { importGtfs(file: $file, date: "${DATE}") { id lines { id code } } }`,
    { file: new File([feed], 'gtfs.zip') },
  );
  const { importDemand: demand } = await server.query(
    'mutation ($id: ID!, $file: File!) { importDemand(networkId: $id, file: $file) { id } }',
    { id: network.id, file: new File([COUNTS], 'counts.csv') },
  );
  return { lines: network.lines as { id: string; code: string }[], demandId: demand.id as string };
}

/** Starts a run, and follows it over graphql-ws to its end. */
export async function finishedRun(server: TestServer, input: object, fields: string) {
  const { startRun } = await server.query('mutation ($input: RunInput!) { startRun(input: $input) { id } }', {
    input,
  });
  const events = await server.collect(
    'subscription ($id: ID!) { generations(runId: $id) { index front { waiting occupancy } } }',
    startRun,
  );
  const generations = events.map((event) => event.generations);
  const { run } = await server.query(
    `query ($id: ID!) { run(id: $id) { status error ${fields} } }`,
    startRun,
  );
  expect(run).toMatchObject({ status: 'SUCCEEDED', error: null });
  expect(generations.map(({ index }) => index)).toEqual(generations.map((_, at) => at + 1));
  return { run, generations };
}

/** Has the independent checker confirm a plan's limits and figures. It holds the thread for seconds. */
export function expectSoundExport(exported: Uint8Array, plan: Plan, scope?: Exported['scope']): void {
  const counts = hourlyCounts(COUNTS.toString());
  const found = checkPlan({ original: FEED, exported, date: DATE, capacities: CAPACITIES, counts, scope });
  expect(found.breaches).toEqual([]);
  for (const figure of ['passengers', 'leftBehind', 'stranded', 'vehicles'] as const) {
    expect(found[figure], figure).toBeCloseTo(plan.flow[figure], 2);
  }
}
