// The checker shares no code with src/, so that a fault there cannot hide itself. It reads plain feeds only.
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';

export interface Call {
  station: string;
  arrives: number;
  leaves: number;
}

export interface Trip {
  id: string;
  route: string;
  block: string;
  /** NaN where trips.txt gives none. */
  capacity: number;
  calls: Call[];
}

export interface Day {
  trips: Trip[];
  stationOf: Map<string, string>;
  /** By station, where transfers.txt gives one. */
  changeSeconds: Map<string, number>;
}

type Row = Record<string, string>;

const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];

const seconds = (time: string) => time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);

export function groupBy<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** The trips of one date, YYYY-MM-DD. */
export function readDay(zip: Uint8Array, date: string): Day {
  const files = unzipSync(zip, { filter: ({ name }) => name !== 'shapes.txt' });
  const table = (name: string): Row[] =>
    files[name]
      ? parse(strFromU8(files[name]), { columns: true, bom: true, trim: true, skip_empty_lines: true })
      : [];
  if (table('frequencies.txt').length > 0) throw new Error('The checker does not read frequencies');

  const stationOf = stations(table('stops.txt'));
  const station = (stop: string) => stationOf.get(stop) ?? stop;
  const changeSeconds = new Map<string, number>();
  for (const row of table('transfers.txt')) {
    const place = station(row.from_stop_id);
    if (place !== station(row.to_stop_id)) throw new Error('The checker does not read walks');
    const given = row.transfer_type === '1' ? '0' : row.min_transfer_time;
    if (given) changeSeconds.set(place, Math.min(Number(given), changeSeconds.get(place) ?? Infinity));
  }

  const running = servicesOn(date, table('calendar.txt'), table('calendar_dates.txt'));
  const stopTimes = groupBy(table('stop_times.txt'), (row) => row.trip_id);
  const trips = table('trips.txt')
    .filter((row) => running.has(row.service_id))
    .map((row) => ({
      id: row.trip_id,
      route: row.route_id,
      block: row.block_id,
      capacity: Number.parseInt(row.capacity, 10),
      calls: (stopTimes.get(row.trip_id) ?? [])
        .sort((a, b) => Number(a.stop_sequence) - Number(b.stop_sequence))
        .map((call) => ({
          station: station(call.stop_id),
          arrives: seconds(call.arrival_time),
          leaves: seconds(call.departure_time),
        })),
    }));
  return { trips, stationOf, changeSeconds };
}

function servicesOn(date: string, calendar: Row[], exceptions: Row[]): Set<string> {
  const day = date.replaceAll('-', '');
  const weekday = WEEKDAYS[new Date(date).getUTCDay()];
  const running = new Set(
    calendar
      .filter((row) => row[weekday] === '1' && row.start_date <= day && day <= row.end_date)
      .map((row) => row.service_id),
  );
  for (const row of exceptions.filter((exception) => exception.date === day)) {
    if (row.exception_type === '1') running.add(row.service_id);
    else running.delete(row.service_id);
  }
  return running;
}

/** A stop's parent, or else the first stop of its name within 150 m. */
function stations(stops: Row[]): Map<string, string> {
  const metres = (a: Row, b: Row) =>
    111_195 *
    Math.hypot(
      Number(a.stop_lat) - Number(b.stop_lat),
      (Number(a.stop_lon) - Number(b.stop_lon)) * Math.cos((Number(a.stop_lat) * Math.PI) / 180),
    );
  const namesake = (stop: Row) =>
    stops.find(
      (other) => !other.parent_station && other.stop_name === stop.stop_name && metres(stop, other) <= 150,
    );
  return new Map(
    stops.map((stop) => [stop.stop_id, stop.parent_station || (namesake(stop) ?? stop).stop_id]),
  );
}
