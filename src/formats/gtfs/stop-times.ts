import { tally, warn } from '../import-report.ts';
import { figure, quoted } from '../messages.ts';
import { CallTable } from './call-table.ts';
import type { Feed } from './feed.ts';
import { checkLimit } from './limits.ts';
import { type GtfsRow, isBlank } from './row.ts';
import type { Stop } from './stops.ts';
import { eachRow } from './table.ts';
import type { Trip } from './trips.ts';
import { parseDecimal } from './values.ts';

export const STOP_TIME_COLUMNS = ['trip_id', 'stop_id', 'stop_sequence'];
const NOT_AVAILABLE = 1;

export interface StopTimes {
  calls: CallTable<Trip>;
  /** Trips that serve a zone or a time window on demand. */
  flexible: Set<Trip>;
  /** By stop index: whether a trip of any date calls there. */
  calledAt: Uint8Array;
}

const isFlexible = (row: GtfsRow) =>
  row.time('start_pickup_drop_off_window') !== undefined ||
  row.time('end_pickup_drop_off_window') !== undefined ||
  (row.text('stop_id') === '' && (row.text('location_id') !== '' || row.text('location_group_id') !== ''));

/** A distance is needed only beside a blank time, so one that cannot be read is no error: it fits no hop. */
const distanceOf = (text: string) =>
  parseDecimal(text) ?? (text === '' || isBlank(text) ? Number.NaN : Infinity);

/** One pass over stop_times.txt, which keeps the calls of the wanted trips alone. */
export async function readStopTimes(
  feed: Feed,
  stops: Map<string, Stop>,
  trips: Map<string, Trip>,
  wanted: Set<Trip>,
): Promise<StopTimes> {
  const found: StopTimes = {
    calls: new CallTable(),
    flexible: new Set(),
    calledAt: new Uint8Array(stops.size),
  };
  let orphans = 0;
  let firstOrphan = '';
  await eachRow(feed, 'stop_times.txt', STOP_TIME_COLUMNS, (row) => {
    const trip = trips.get(row.id('trip_id'));
    if (!trip) {
      if (orphans++ === 0) firstOrphan = `${row.place}: trip_id ${quoted(row.text('trip_id'))}`;
      return;
    }
    const stop = stops.get(row.text('stop_id'));
    if (stop) found.calledAt[stop.index] = 1;
    if (!wanted.has(trip)) return;
    if (isFlexible(row)) {
      found.flexible.add(trip);
      return;
    }
    if (!stop) throw row.unknown('stop_id', 'stops.txt', stops.keys());
    const [arrival, departure] = [row.time('arrival_time'), row.time('departure_time')];
    const length = found.calls.add(trip, {
      line: row.line,
      sequence: row.whole('stop_sequence') ?? row.missing('stop_sequence'),
      stop: stop.index,
      arrival: arrival ?? departure ?? Number.NaN,
      departure: departure ?? arrival ?? Number.NaN,
      distance: distanceOf(row.text('shape_dist_traveled')),
      noPickUp: row.option('pickup_type', 3) === NOT_AVAILABLE,
      noDropOff: row.option('drop_off_type', 3) === NOT_AVAILABLE,
    });
    checkLimit('stop times on one trip', length, 'stop_times.txt');
    checkLimit('stop times on one day', found.calls.size, 'stop_times.txt');
  });
  if (orphans > 0) {
    tally(feed.report, 'setAside', 'stop times: their trip is not in trips.txt', orphans, firstOrphan);
    warn(
      feed.report,
      `${firstOrphan} is not in trips.txt. Such rows were set aside, ${figure(orphans)} in all.`,
    );
  }
  return found;
}
