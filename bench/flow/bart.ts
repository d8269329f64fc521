import { readFileSync } from 'node:fs';
import { sharedFile } from '../../checks/shared.ts';
import { readDemand } from '../../src/formats/demand/read.ts';
import { readGtfs } from '../../src/formats/gtfs/read.ts';
import type { Demand } from '../../src/transit/demand.ts';
import type { Network } from '../../src/transit/network.ts';

/** BART's timetable for the date, with the counts of Thursday 2016-03-31. */
export async function readBart(date = '2016-03-31'): Promise<{ network: Network; demand: Demand }> {
  const bytes = (name: string) => readFileSync(sharedFile(`data/bart-2016/${name}`));
  const { network } = await readGtfs(bytes('gtfs.zip'), { fileName: 'gtfs.zip', date });
  const { demand } = await readDemand(bytes('od-2016-03-31.csv'), network, { fileName: 'counts.csv' });
  return { network, demand };
}
