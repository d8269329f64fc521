import { DEFAULT_CHANGE_SECONDS, type Walk } from '../../../transit/network.ts';
import type { GtfsRow } from '../row.ts';
import type { Stations } from '../stations.ts';
import { eachRow } from '../table.ts';
import { changeOf, pairKey, TRANSFER_COLUMNS } from '../transfers.ts';
import type { Changes } from './changes.ts';
import type { Cells, TableEdit } from './rewrite.ts';
import { shiftOf } from './trips.ts';

const [MINIMUM_TIME, IN_SEAT] = [2, 4];
const NARROWING = ['from_route_id', 'to_route_id', 'from_trip_id', 'to_trip_id'];

/** A rule that names trips passes to their copies, if the two still meet as they did. */
function followTrips({ copies, isGone }: Changes, row: GtfsRow): Cells[] | undefined {
  const ids = [row.text('from_trip_id'), row.text('to_trip_id')];
  if (!ids.some((id) => copies.has(id))) return undefined;
  const [from, to] = ids.map(
    (id) =>
      copies.get(id)?.map((copy) => ({ id: copy.id, shift: shiftOf(copy), block: copy.block })) ?? [
        { id, shift: 0, block: undefined },
      ],
  );
  const oneVehicle = (row.whole('transfer_type') ?? 0) >= IN_SEAT;
  const inherited = from.flatMap((arriving) =>
    to
      .filter(
        ({ shift, block }) =>
          ids.includes('') || (shift === arriving.shift && (!oneVehicle || block === arriving.block)),
      )
      .map((leaving) => ({ from_trip_id: arriving.id, to_trip_id: leaving.id })),
  );
  return ids.some(isGone) ? inherited : [{}, ...inherited];
}

function networkStations({ network, day }: Changes): Stations {
  const indexOf = new Map(network.stations.map(({ code }, index) => [code, index]));
  const stationOf = new Map(indexOf);
  for (const [stopId, station] of day?.stationOf ?? []) {
    const index = day && indexOf.get(day.stations[station].code);
    if (index !== undefined) stationOf.set(stopId, index);
  }
  return { stations: network.stations, stationOf };
}

/** The network's change times and walks that the surviving rules would not give: typed in, or lost with a trip. */
async function unstatedChanges(changes: Changes, places: Stations): Promise<Map<string, Walk>> {
  const least = new Map<string, number>();
  await eachRow(changes.feed, 'transfers.txt', TRANSFER_COLUMNS, (row) => {
    const change = changeOf(row, places);
    if (typeof change === 'string' || followTrips(changes, row)?.length === 0) return;
    least.set(pairKey(change), Math.min(change.seconds, least.get(pairKey(change)) ?? Infinity));
  });
  const { stations, walks } = changes.network;
  const within = stations.map(({ changeSeconds }, at) => ({ from: at, to: at, seconds: changeSeconds }));
  const stated = (walk: Walk) =>
    least.get(pairKey(walk)) ?? (walk.from === walk.to ? DEFAULT_CHANGE_SECONDS : undefined);
  return new Map(
    [...within, ...walks]
      .filter((walk) => stated(walk) !== walk.seconds)
      .map((walk) => [pairKey(walk), walk]),
  );
}

export async function transferEdit(changes: Changes): Promise<TableEdit> {
  const places = networkStations(changes);
  const unstated = await unstatedChanges(changes, places);
  const append = [...unstated.values()].map(({ from, to, seconds }) => ({
    from_stop_id: places.stations[from].code,
    to_stop_id: places.stations[to].code,
    transfer_type: MINIMUM_TIME,
    min_transfer_time: seconds,
  }));
  const appended = new Set(append.map((rule) => `${rule.from_stop_id}\n${rule.to_stop_id}`));

  /** Whether a new rule has the same key, or would lose to this one's shorter time. */
  function isSuperseded(row: GtfsRow): boolean {
    const general = NARROWING.every((column) => row.text(column) === '');
    if (general && appended.has(`${row.text('from_stop_id')}\n${row.text('to_stop_id')}`)) return true;
    const change = changeOf(row, places);
    return typeof change !== 'string' && change.seconds < (unstated.get(pairKey(change))?.seconds ?? 0);
  }
  return {
    file: 'transfers.txt',
    required: TRANSFER_COLUMNS,
    columns: Object.keys(append[0] ?? {}),
    change: (row) => (isSuperseded(row) ? [] : followTrips(changes, row)),
    append,
  };
}
