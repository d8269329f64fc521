import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import {
  dedent,
  exportOf,
  type FeedFiles,
  readFeed,
  SMALL_FEED,
  tableOf,
  zipOf,
} from '../../support/feeds.ts';

const CLEAN = {
  ...SMALL_FEED,
  'stops.txt': SMALL_FEED['stops.txt'].replace('Alder', 'Praça São João'),
  'trips.txt': SMALL_FEED['trips.txt'].replace('back', 'regressó'),
  'stop_times.txt': SMALL_FEED['stop_times.txt'].replaceAll('back', 'regressó'),
};

const eachFile = (change: (text: string) => string | Uint8Array): FeedFiles =>
  Object.fromEntries(Object.entries(CLEAN).map(([path, text]) => [path, change(dedent(text))]));
const renamed = (rename: (path: string) => string): FeedFiles =>
  Object.fromEntries(Object.entries(CLEAN).map(([path, text]) => [rename(path), text]));
const rows = (change: (header: string, body: string[]) => string[]) =>
  eachFile((text) => change(text.split('\n')[0], text.split('\n').slice(1)).join('\n'));

const FORMS: Record<string, FeedFiles> = {
  'a byte-order mark and Windows line ends': eachFile((text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'Windows-1252': eachFile((text) => iconv.encode(text, 'windows-1252')),
  'UTF-16 with tabs': eachFile((text) => iconv.encode(text.replaceAll(',', '\t'), 'utf-16')),
  'semicolons and decimal commas': eachFile((text) =>
    text.replaceAll(',', ';').replace(/(\d)\.(\d)/g, '$1,$2'),
  ),
  'quoted cells': eachFile((text) => text.replace(/[^,\n]+/g, '"$&"')),
  'stray spaces and blank lines': eachFile((text) =>
    text.replaceAll(',', ' , ').replaceAll('\n', ' \n\n,,\n'),
  ),
  'one-digit hours and no seconds': eachFile((text) => text.replace(/0(\d:\d\d):00/g, '$1')),
  'AM and PM': eachFile((text) => text.replace(/0(\d:\d\d:00)/g, '$1 AM')),
  'dates with dashes': eachFile((text) => text.replace(/2027(\d\d)(\d\d)/g, '2027-$1-$2')),
  'whole numbers from a data frame': eachFile((text) => text.replace(/,(\d)$/gm, ',$1.0')),
  'unordered rows': rows((header, body) => [header, ...body.toReversed()]),
  'a title, and headings in capitals': rows((header, body) => ['Spring 2027', header.toUpperCase(), ...body]),
  'an empty last column': eachFile((text) => text.replace(/$/gm, ',')),
  'names as a spreadsheet saves them': renamed((path) => `${path.toUpperCase()}.csv`),
  'a folder, with stray files': {
    ...renamed((path) => `export/gtfs/${path}`),
    '__MACOSX/export/gtfs/._stop_times.txt': Uint8Array.of(0, 5, 22, 7),
    'export/gtfs/old/stop_times.txt': 'trip_id',
    'export/notes.txt': 'An "odd note',
  },
};

describe.each(Object.entries(FORMS))('a feed with %s', (_, files) => {
  test('gives the same network as a clean one', async () => {
    const [{ network }, clean] = await Promise.all([readFeed(zipOf(files)), readFeed(zipOf(CLEAN))]);
    expect(network).toEqual(clean.network);
  });

  test('is exported in the standard form', async () => {
    const { network } = await readFeed(zipOf(files));
    const [zip, clean] = await Promise.all([
      exportOf(zipOf(files), network),
      exportOf(zipOf(CLEAN), network),
    ]);
    const positions = (bytes: Uint8Array) =>
      tableOf(bytes, 'stops.txt').map((stop) => [stop.stop_name, Number(stop.stop_lat)]);
    expect(positions(zip).sort()).toEqual(positions(clean).sort());
    for (const file of ['trips.txt', 'stop_times.txt', 'calendar.txt', 'routes.txt']) {
      expect(tableOf(zip, file).map(Object.entries).sort()).toEqual(
        tableOf(clean, file).map(Object.entries).sort(),
      );
    }
  });
});

test('tables that were joined to a copy of themselves are read once', async () => {
  const { network, report } = await readFeed(zipOf(eachFile((text) => `${text}\n${text}`)));
  expect(network).toEqual((await readFeed(zipOf(CLEAN))).network);
  expect(report.merged.map(({ what }) => what)).toEqual(['rows: given twice', 'stop times: given twice']);
});

test('a short table is read in the code page of the rest of its feed', async () => {
  const files = {
    'agency.txt': 'agency_name\nЮг',
    'stops.txt':
      'stop_id,stop_name\nA,Центральный вокзал\nB,Городская больница\nC,Площадь победы и старый рынок\nD,Речной порт на северной набережной',
  };
  const encoded = Object.entries(files).map(([path, text]) => [path, iconv.encode(text, 'windows-1251')]);
  const { network, report } = await readFeed(zipOf({ ...SMALL_FEED, ...Object.fromEntries(encoded) }));
  expect([network.name, network.stations[0].name]).toEqual(['Юг', 'Центральный вокзал']);
  expect(report.warnings[0]).toContain('was read as windows-1251');
});
