import { DAY, formatServiceTime } from '../../../transit/time.ts';
import type { GtfsRow } from '../row.ts';
import { STOP_TIME_COLUMNS } from '../stop-times.ts';
import { readTable } from '../table.ts';
import { afterStart } from '../trip-times.ts';
import { TRIP_COLUMNS } from '../trips.ts';
import { EVE } from './calendars.ts';
import type { Changes, CopiedTrip, PlannedTrip } from './changes.ts';
import { boardingStops } from './places.ts';
import type { Cells, NewRow, TableEdit } from './rewrite.ts';

export const shiftOf = (trip: CopiedTrip) => trip.departure - trip.origin.departure;

function tripCells({ network, serviceId }: Changes, trip: PlannedTrip): Cells {
  const { line, direction } = network.patterns[trip.template.pattern];
  return {
    route_id: network.lines[line].code,
    service_id: trip.template.fromYesterday ? EVE : serviceId,
    trip_id: trip.id,
    direction_id: direction,
    block_id: trip.block,
    capacity: trip.capacity,
    // A train number names one trip of the day.
    trip_short_name: trip.added ? '' : undefined,
  };
}

function changeTrip(changes: Changes, row: GtfsRow): Cells[] | undefined {
  const copies = changes.copies.get(row.text('trip_id'));
  if (!copies) return undefined;
  const otherDays = changes.retired.get(row.text('service_id'))?.otherDays;
  const planned = copies.map((copy) => tripCells(changes, copy));
  return otherDays === undefined ? planned : [{ service_id: otherDays }, ...planned];
}

function movedCall(from: GtfsRow, trip: CopiedTrip): NewRow {
  const moved = (column: string) => {
    const time = from.time(column);
    if (time === undefined) return '';
    // A trip that leaves at midnight cannot have come to its first stop earlier.
    return formatServiceTime(Math.max(0, afterStart(time, trip.origin.firstArrival) + shiftOf(trip)));
  };
  const cells = {
    trip_id: trip.id,
    arrival_time: moved('arrival_time'),
    departure_time: moved('departure_time'),
  };
  return { from, cells };
}

/** Gathers a trip's rows for as long as they follow each other, so that each copy's rows do too. */
async function* copiedCalls({ feed, copies }: Changes): AsyncGenerator<NewRow[]> {
  let [tripId, calls]: [string, GtfsRow[]] = ['', []];
  function* flush() {
    for (const copy of copies.get(tripId) ?? []) yield calls.map((call) => movedCall(call, copy));
  }
  for await (const rows of readTable(feed, 'stop_times.txt', STOP_TIME_COLUMNS)) {
    for (const row of rows) {
      if (row.text('trip_id') !== tripId) {
        yield* flush();
        [tripId, calls] = [row.text('trip_id'), []];
      }
      if (copies.has(tripId)) calls.push(row);
    }
  }
  yield* flush();
}

function* typedCalls(changes: Changes): Generator<NewRow[]> {
  const stopIds = boardingStops(changes);
  for (const { id, template, departure } of changes.typedIn) {
    const { stations, noPickUp, noDropOff } = changes.network.patterns[template.pattern];
    const start = departure + (template.fromYesterday ? DAY : 0);
    yield stations.map((station, position) => ({
      cells: {
        trip_id: id,
        arrival_time: formatServiceTime(start + template.arrivalOffsets[position]),
        departure_time: formatServiceTime(start + template.departureOffsets[position]),
        stop_id: stopIds[station],
        stop_sequence: position + 1,
        pickup_type: Number(noPickUp.includes(position)),
        drop_off_type: Number(noDropOff.includes(position)),
      },
    }));
  }
}

export function tripEdits(changes: Changes): TableEdit[] {
  const { typedIn } = changes;
  return [
    {
      file: 'trips.txt',
      required: TRIP_COLUMNS,
      columns: ['direction_id', 'block_id', 'capacity'],
      change: (row) => changeTrip(changes, row),
      append: typedIn.map((trip) => tripCells(changes, trip)),
    },
    {
      file: 'stop_times.txt',
      required: STOP_TIME_COLUMNS,
      columns: [
        'arrival_time',
        'departure_time',
        ...(typedIn.length > 0 ? ['pickup_type', 'drop_off_type'] : []),
      ],
      change: (row) => (changes.isGone(row.text('trip_id')) ? [] : undefined),
      async *stream() {
        yield* copiedCalls(changes);
        yield* typedCalls(changes);
      },
    },
  ];
}
