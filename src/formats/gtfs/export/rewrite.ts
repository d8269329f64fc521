import { stringify } from 'csv-stringify/sync';
import { HeadwiseError } from '../../../transit/errors.ts';
import { decodeText } from '../../table/decode.ts';
import type { ZipEntry } from '../../zip.ts';
import type { ZipSource } from '../../zip-writer.ts';
import { type Feed, TABLES } from '../feed.ts';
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
  if (TABLES.includes(edit.file) && !(await hasStandardHeader(entry, edit.required))) return true;
  return (await unlessUnreadable(hasRowsToChange(feed, edit))) ?? false;
}

/** Byte for byte; but ids must match across files, so text in another encoding becomes UTF-8 like the rest. */
async function* copy(fileName: string, entry: ZipEntry): AsyncGenerator<Uint8Array | string> {
  const recode = fileName.endsWith('.txt') && !(await isUtf8Text(entry));
  yield* recode ? decodeText(entry.chunks(), { fileName }) : entry.chunks();
}

/** Every file of the feed, with the edits made. */
export async function editedFiles(feed: Feed, edits: TableEdit[]): Promise<ZipSource[]> {
  const contents = new Map<string, ZipSource['content']>();
  for (const [name, entry] of feed.files) contents.set(name, () => copy(name, entry));
  for (const edit of edits) {
    if (await needsRewriting(feed, edit)) contents.set(edit.file, () => rewrite(feed, edit));
  }
  return [...contents].map(([path, content]) => ({ path, content }));
}
