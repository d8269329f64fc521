import { badInput } from '../../transit/errors.ts';
import { tally, warn } from '../import-report.ts';
import { quoted } from '../messages.ts';
import type { Feed } from './feed.ts';
import { checkLimit } from './limits.ts';
import { addOnce, eachRow } from './table.ts';

export interface Stop {
  /** Its place in the file. */
  index: number;
  id: string;
  code: string;
  name: string;
  /** 0 for a stop or platform, 1 for a station; entrances, nodes and boarding areas follow. */
  type: number;
  parentId: string;
  latitude: number | undefined;
  longitude: number | undefined;
}

/** Boarding area, platform, station: the reference allows no deeper nesting, but feeds add a level or two. */
const DEEPEST_NESTING = 8;

export async function readStops(feed: Feed): Promise<Map<string, Stop>> {
  const stops = new Map<string, Stop>();
  await eachRow(feed, 'stops.txt', ['stop_id'], (row) => {
    const id = row.id('stop_id');
    const parentId = row.text('parent_station');
    addOnce(feed, row, 'stop_id', stops, id, {
      index: stops.get(id)?.index ?? stops.size,
      id,
      code: row.text('stop_code'),
      name: row.text('stop_name').normalize().replace(/\s+/g, ' '),
      type: row.option('location_type', 4) ?? 0,
      parentId: parentId === id ? '' : parentId,
      latitude: row.degrees('stop_lat', 90),
      longitude: row.degrees('stop_lon', 180),
    });
    checkLimit('stops', stops.size, 'stops.txt');
  });
  for (const stop of stops.values()) {
    if (stop.parentId === '' || stops.has(stop.parentId)) continue;
    tally(feed.report, 'setAside', 'parent stations: not in stops.txt', 1, stop.parentId);
    warn(
      feed.report,
      'stops.txt names parent stations that it does not list. Their stops were grouped by name.',
    );
    stop.parentId = '';
  }
  return stops;
}

/** The station at the top of a stop's parents, or the stop itself. */
export function outermost(stops: Map<string, Stop>, stop: Stop): Stop {
  let top = stop;
  for (let depth = 0; depth < DEEPEST_NESTING; depth++) {
    const parent = stops.get(top.parentId);
    if (!parent) return top;
    top = parent;
  }
  throw badInput(
    `stops.txt: the parent stations of ${quoted(stop.id)} go round in a circle. Correct parent_station.`,
  );
}
