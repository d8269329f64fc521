// Writes the generated town of examples/town/, or into the folder that is given.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import { CALENDAR_COLUMNS } from '../src/formats/gtfs/calendar.ts';
import { readGtfs } from '../src/formats/gtfs/read.ts';
import { writeZip } from '../src/formats/zip-writer.ts';
import { demandRow } from '../src/transit/demand.ts';
import { generateDemand } from '../src/transit/generated-demand.ts';
import { formatServiceTime, HOUR, MINUTE } from '../src/transit/time.ts';

/** Id, name, and kilometres east and north of Market Square. */
const STOPS: [string, string, number, number][] = [
  ['NOR', 'Northgate', -3, 3],
  ['HOS', 'Hospital', -2, 1.5],
  ['WES', 'Westfield', -4.5, -1],
  ['MIL', 'Mill Lane', -2.8, -0.6],
  ['RAI', 'Railway Station', -1.2, 0],
  ['MAR', 'Market Square', 0, 0],
  ['BRI', 'Old Bridge', 1.2, 0],
  ['UNI', 'University', 2.6, 1],
  ['SCI', 'Science Park', 4, 2.2],
  ['HAR', 'Harbour', 3, -1.6],
  ['HIL', 'Hilltop', 0.4, 2.2],
  ['PAR', 'Park', -0.2, -1.5],
  ['ORC', 'Orchard Estate', -0.6, -3],
];

const LINES = [
  ['1', 'Northgate - Science Park', '0072B2'],
  ['2', 'Westfield - Harbour', 'D55E00'],
  ['3', 'Orchard Estate - Hilltop', '009E73'],
];

/**
 * Trips as "first-last/headway", outward and back, in minutes after 06:00. Lines 1 and 2 leave the shared
 * track bunched, and line 3 misses them at Market Square, as timetables that grew line by line do.
 */
const PATTERNS = [
  { line: '1', stops: 'NOR HOS RAI MAR BRI UNI SCI', times: ['0-840/20', '10-850/20'] },
  { line: '1', stops: 'RAI MAR BRI UNI', times: ['74-174/20 614-714/20', '79-179/20 619-719/20'] },
  { line: '2', stops: 'WES MIL RAI MAR BRI HAR', times: ['3-843/20', '16-836/20'] },
  { line: '3', stops: 'ORC PAR MAR HIL', times: ['5-845/30', '25-835/30'] },
];
const PLACES = 110;
const MINUTES_PER_KILOMETRE = 2.4;

function departures(times: string): number[] {
  return times.split(' ').flatMap((series) => {
    const [first, last, headway] = series.split(/[-/]/).map(Number);
    return Array.from({ length: (last - first) / headway + 1 }, (_, run) => first + run * headway);
  });
}

function tables(): Record<string, unknown[][]> {
  const stops = new Map(STOPS.map(([id, name, east, north]) => [id, { id, name, east, north }]));
  const trips: unknown[][] = [
    ['route_id', 'service_id', 'trip_id', 'trip_headsign', 'direction_id', 'capacity'],
  ];
  const stopTimes: unknown[][] = [['trip_id', 'arrival_time', 'departure_time', 'stop_id', 'stop_sequence']];
  for (const pattern of PATTERNS) {
    const outward = pattern.stops.split(' ').flatMap((id) => stops.get(id) ?? []);
    for (const [direction, path] of [outward, outward.toReversed()].entries()) {
      for (const minutes of departures(pattern.times[direction])) {
        let time = 6 * HOUR + minutes * MINUTE;
        const id = `${pattern.line}-${path[0].id}-${formatServiceTime(time).slice(0, 5).replace(':', '')}`;
        trips.push([pattern.line, 'weekdays', id, path[path.length - 1].name, direction, PLACES]);
        for (const [position, stop] of path.entries()) {
          const before = path[position - 1] ?? stop;
          const kilometres = Math.hypot(stop.east - before.east, stop.north - before.north);
          time += Math.round(kilometres * MINUTES_PER_KILOMETRE) * MINUTE;
          stopTimes.push([id, formatServiceTime(time), formatServiceTime(time), stop.id, position + 1]);
        }
      }
    }
  }
  const degrees = (kilometres: number) => (kilometres / 111.2).toFixed(5);
  return {
    'agency.txt': [
      ['agency_name', 'agency_url', 'agency_timezone'],
      ['Generated town', 'https://example.com', 'Etc/UTC'],
    ],
    'stops.txt': [
      ['stop_id', 'stop_name', 'stop_lat', 'stop_lon'],
      // In the open Atlantic, so that no map mistakes it for a real place.
      ...STOPS.map(([id, name, east, north]) => [id, name, degrees(500 + north), degrees(east - 3000)]),
    ],
    'routes.txt': [
      ['route_id', 'route_short_name', 'route_long_name', 'route_color', 'route_type'],
      ...LINES.map(([id, name, colour]) => [id, id, name, colour, 3]),
    ],
    'calendar.txt': [CALENDAR_COLUMNS, ['weekdays', 1, 1, 1, 1, 1, 0, 0, '20270301', '20271231']],
    'trips.txt': trips,
    'stop_times.txt': stopTimes,
    'transfers.txt': [
      ['from_stop_id', 'to_stop_id', 'transfer_type', 'min_transfer_time'],
      ['MAR', 'MAR', 2, 60],
    ],
  };
}

async function counts(feed: Uint8Array): Promise<string> {
  const { network } = await readGtfs(feed, { fileName: 'gtfs.zip' });
  const demand = generateDemand(network, { seed: 1, passengers: 12_000 });
  const sums = new Map<string, number>();
  for (const index of demand.passengers.keys()) {
    const { origin, destination, from, passengers } = demandRow(demand, index);
    const hour = String(from / HOUR).padStart(2, '0');
    const key = `${hour},${network.stations[origin].name},${network.stations[destination].name}`;
    sums.set(key, (sums.get(key) ?? 0) + passengers);
  }
  const rows = [...sums].filter(([, sum]) => sum >= 0.5).map(([key, sum]) => `${key},${Math.round(sum)}\n`);
  return `hour,origin,destination,passengers\n${rows.sort().join('')}`;
}

const folder = process.argv[2] ?? join(import.meta.dirname, '../examples/town');
const feed = await writeZip(
  Object.entries(tables()).map(([path, rows]) => ({ path, content: () => [stringify(rows)] })),
);
writeFileSync(join(folder, 'gtfs.zip'), feed);
writeFileSync(join(folder, 'counts.csv'), await counts(feed));
