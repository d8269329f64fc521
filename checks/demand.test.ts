import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readDemand } from '../src/formats/demand/read.ts';
import { readGtfs } from '../src/formats/gtfs/read.ts';
import { countDemand } from '../src/models/flow/counted.ts';
import { demandSpan, totalPassengers } from '../src/transit/demand.ts';
import { HOUR } from '../src/transit/time.ts';
import { COUNTS, DATE, FEED } from './bart.ts';

const { network } = await readGtfs(FEED, { fileName: 'gtfs.zip', date: DATE });
const published = await readDemand(COUNTS, network, { fileName: 'od.csv' });

test("BART's counts are read whole as it publishes them, with no warning", () => {
  expect(published.passengers).toBe(417_864);
  expect(published.report.warnings).toEqual([]);
  expect(demandSpan(published.demand).to).toBe(26 * HOUR);
  expect(totalPassengers(countDemand(network, published.demand).counted)).toBeCloseTo(413_918.2, 1);
});

test('the same counts come from names, timestamps, semicolons, UTF-16 and gzip', async () => {
  const nameOf = (code: string) =>
    network.stations.find((station) => station.code === code)?.name.toUpperCase();
  const rows = COUNTS.toString()
    .trim()
    .split(/\r?\n/)
    .map((line) => {
      const [, hour, origin, destination, passengers] = line.split(',');
      return `31.03.2016 ${hour}:00;${nameOf(origin)};${nameOf(destination)};${passengers},0`;
    });
  const text = `\uFEFFFare gate counts\r\n\r\nTime;From;To;Riders\r\n${rows.reverse().join('\r\n')}`;
  const { demand } = await readDemand(gzipSync(Buffer.from(text, 'utf16le')), network, { fileName: 'od.gz' });
  expect(demand).toEqual(published.demand);
});

test('exit times move back by about the mean journey of half an hour, and nobody is lost', async () => {
  const meanStart = ({ demand, passengers }: typeof published) =>
    demand.from.reduce((sum, from, row) => sum + from * demand.passengers[row], 0) / passengers;
  const shifted = await readDemand(COUNTS, network, { fileName: 'od.csv', timedAt: 'EXIT' });
  expect(shifted.passengers).toBe(417_864);
  // The flow model gives 1,807 s when nobody is left behind.
  expect(Math.abs(meanStart(published) - meanStart(shifted) - 1807)).toBeLessThan(60);
});
