import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { guessCodePage } from '../table/code-page.ts';
import type { ZipEntry } from '../zip.ts';

const NAMING_TABLES = ['agency.txt', 'routes.txt', 'stops.txt', 'trips.txt'];
const SAMPLE_BYTES = 128 * 1024;

async function firstLines(entry: ZipEntry | undefined): Promise<string[]> {
  let text = '';
  for await (const chunk of entry?.chunks() ?? []) {
    text += Buffer.from(chunk).toString('latin1');
    // The last line may end in the middle of a character.
    if (text.length > SAMPLE_BYTES) return text.split(/[\r\n]/).slice(0, -1);
  }
  return text.split(/[\r\n]/);
}

/**
 * A sample of the feed's text that is not UTF-8, decoded as one. Each table is then read in the code page
 * that agrees with it: alone, a short one says too little, and an id could come out differently in two.
 */
export async function legacyText(files: Map<string, ZipEntry>): Promise<string[]> {
  const lines: string[] = [];
  for (const table of NAMING_TABLES) {
    const sample = await firstLines(files.get(table));
    const isWide = sample.some((line) => line.includes('\0'));
    if (!isWide) lines.push(...sample.filter((line) => !isUtf8(Buffer.from(line, 'latin1'))));
  }
  const bytes = Buffer.from(lines.join('\n'), 'latin1');
  return bytes.length > 0 ? [iconv.decode(bytes, guessCodePage(bytes))] : [];
}
