import { stringify } from 'csv-stringify/sync';
import { HeadwiseError } from '../../../transit/errors.ts';
import { decodeText } from '../../table/decode.ts';
import type { ZipEntry } from '../../zip.ts';
import type { ZipSource } from '../../zip-writer.ts';
import type { Feed } from '../feed.ts';
import type { GtfsRow } from '../row.ts';
import { readTable } from '../table.ts';
import { hasStandardHeader, isUtf8Text, standardCell } from './standard-form.ts';

/** Values by column. */
export type Cells = Record<string, string | number | undefined>;

/** A row to write: a source row, if any, with some cells changed. */
export interface NewRow {
  from?: GtfsRow;
  cells?: Cells;
}

export interface TableEdit {
  file: string;
  /** The columns that tell the header from a title. */
  required: string[];
  /** Those that the edit may fill, which are added if the source lacks them. */
  columns?: string[];
  /** The rows that take a source row's place, as changes to it; undefined leaves it as it is. */
  change?: (row: GtfsRow) => Cells[] | undefined;
  /** Rows for the end of the table. */
  append?: Cells[];
  /** More of them, in batches, where they are too many to hold. */
  stream?: () => AsyncIterable<NewRow[]>;
}

/** The tables of the reference that no plan changes. */
const OTHER_TABLES = [
  ...['shapes', 'feed_info', 'pathways', 'levels', 'areas', 'stop_areas', 'networks', 'route_networks'],
  ...[
    'fare_attributes',
    'fare_rules',
    'fare_media',
    'fare_products',
    'fare_leg_rules',
    'fare_leg_join_rules',
  ],
  ...[
    'fare_transfer_rules',
    'rider_categories',
    'timeframes',
    'booking_rules',
    'location_groups',
    'location_group_stops',
  ],
].map((table) => `${table}.txt`);

/** An import never opens some tables, so a fault in one of those must not stop an export. */
export const unlessUnreadable = <T>(reading: Promise<T>): Promise<T | undefined> =>
  reading.catch((error: unknown) => {
    if (error instanceof HeadwiseError) return undefined;
    throw error;
  });

async function columnsOf(feed: Feed, { file, required, columns = [] }: TableEdit): Promise<string[]> {
  for await (const [{ header }] of readTable(feed, file, required)) {
    return [...new Set([...header.columns.keys(), ...columns])];
  }
  return [...new Set([...required, ...columns])];
}

async function* rewrite(feed: Feed, edit: TableEdit): AsyncGenerator<string> {
  const columns = await columnsOf(feed, edit);
  const text = (rows: NewRow[]) =>
    stringify(
      rows.map(({ from, cells }) =>
        columns.map((column) => cells?.[column] ?? (from ? standardCell(from, column) : '')),
      ),
    );
  yield stringify([columns]);
  for await (const rows of readTable(feed, edit.file, edit.required)) {
    yield text(rows.flatMap((from) => edit.change?.(from)?.map((cells) => ({ from, cells })) ?? { from }));
  }
  yield text((edit.append ?? []).map((cells) => ({ cells })));
  for await (const rows of edit.stream?.() ?? []) yield text(rows);
}

async function hasRowsToChange(feed: Feed, { file, required, change }: TableEdit): Promise<boolean> {
  const isOdd = (row: GtfsRow) =>
    row.cells.length !== row.header.columns.size ||
    [...row.header.columns.keys()].some((column) => standardCell(row, column) !== row.text(column));
  let found = false;
  // Read to the end, so that a fault shows before any of the table is written.
  for await (const rows of readTable(feed, file, required))
    found ||= rows.some((row) => change?.(row) || isOdd(row));
  return found;
}

async function needsRewriting(feed: Feed, edit: TableEdit): Promise<boolean> {
  if (edit.stream || edit.append?.length) return true;
  const entry = feed.files.get(edit.file);
  if (!entry) return false;
  const changed = await unlessUnreadable(hasRowsToChange(feed, edit));
  return changed !== undefined && (changed || !(await hasStandardHeader(entry, edit.required)));
}

/** Byte for byte; but ids must match across files, so text in another encoding becomes UTF-8 like the rest. */
async function* copy(
  { expectedNames }: Feed,
  fileName: string,
  entry: ZipEntry,
): AsyncGenerator<Uint8Array | string> {
  const recode = fileName.endsWith('.txt') && !(await isUtf8Text(entry));
  yield* recode ? decodeText(entry.chunks(), { fileName, expectedNames }) : entry.chunks();
}

/** Every file of the feed, with the edits made, and with tables that a strict reader would refuse put right. */
export async function editedFiles(feed: Feed, edits: TableEdit[]): Promise<ZipSource[]> {
  const contents = new Map<string, ZipSource['content']>();
  for (const [name, entry] of feed.files) contents.set(name, () => copy(feed, name, entry));
  for (const edit of [...edits, ...OTHER_TABLES.map((file) => ({ file, required: [] }))]) {
    if (await needsRewriting(feed, edit)) contents.set(edit.file, () => rewrite(feed, edit));
  }
  return [...contents].map(([path, content]) => ({ path, content }));
}
