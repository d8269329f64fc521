// A backup is gzipped text: a header line, then one line for each row: its table, a tab, and the row as JSON.
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { z } from 'zod';
import { badInput } from '../transit/errors.ts';

const Header = z.object({ headwiseBackup: z.literal(1), migrations: z.array(z.string()).min(1) });

export const headerLine = (migrations: string[]) => `${JSON.stringify({ headwiseBackup: 1, migrations })}\n`;

export const rowLine = (table: string, json: string) => `${table}\t${json}\n`;

function unreadable(file: string, error: unknown) {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  if (code === 'ENOENT') return badInput(`There is no file ${file}.`);
  if (code.startsWith('E')) return badInput(`${file} cannot be read (${code}).`);
  return badInput(`${file} is not a Headwise backup, or is damaged or cut short.`);
}

/** Only a line feed ends a line: a name may hold Unicode's other line breaks. */
async function* linesOf(file: string): AsyncGenerator<string, void> {
  let parts: Buffer[] = [];
  try {
    for await (let chunk of pipeline(createReadStream(file), createGunzip(), () => {})) {
      for (let end = chunk.indexOf('\n'); end >= 0; end = chunk.indexOf('\n')) {
        yield Buffer.concat([...parts, chunk.subarray(0, end)]).toString();
        parts = [];
        chunk = chunk.subarray(end + 1);
      }
      parts.push(chunk);
    }
  } catch (error) {
    throw unreadable(file, error);
  }
}

/** The fingerprints of the migrations that the backed-up database had had. */
export async function readHeader(file: string): Promise<string[]> {
  const lines = linesOf(file);
  const first = await lines.next();
  await lines.return();
  try {
    return Header.parse(JSON.parse(first.value ?? '')).migrations;
  } catch {
    throw unreadable(file, undefined);
  }
}

/** Reads to the end, so that gzip's checksum is checked. */
export async function checkWhole(file: string): Promise<void> {
  for await (const _ of linesOf(file));
}

export async function* readRows(file: string): AsyncGenerator<{ table: string; json: string }, void> {
  const lines = linesOf(file);
  await lines.next();
  for await (const line of lines) {
    const tab = line.indexOf('\t');
    yield { table: line.slice(0, tab), json: line.slice(tab + 1) };
  }
}
