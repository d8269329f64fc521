// BART's feed of 2016, and the counts of one Thursday.
import { readFileSync } from 'node:fs';
import { readDemand } from '../src/formats/demand/read.ts';
import { readGtfs } from '../src/formats/gtfs/read.ts';
import { sharedFile } from './shared.ts';

export const DATE = '2016-03-31';
/** Trains of three to ten cars. */
export const CAPACITIES = [420, 560, 700, 840, 980, 1120, 1260, 1400];
export const BART_FILES = ['gtfs.zip', `od-${DATE}.csv`].map((name) => sharedFile(`data/bart-2016/${name}`));
export const [FEED, COUNTS] = BART_FILES.map((path) => readFileSync(path));

/** The timetable of the date, always with Thursday's counts. */
export async function readBart(date = DATE) {
  const { network } = await readGtfs(FEED, { fileName: 'gtfs.zip', date });
  const { demand } = await readDemand(COUNTS, network, { fileName: 'counts.csv' });
  return { network, demand };
}
