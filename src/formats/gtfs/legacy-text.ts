import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { guessCodePage } from '../table/code-page.ts';
import { piecesByEncoding } from '../table/mixed-text.ts';
import type { ZipEntry } from '../zip.ts';

const NAMING_TABLES = ['agency.txt', 'routes.txt', 'stops.txt', 'trips.txt'];
const SAMPLE_BYTES = 128 * 1024;

async function sampleOf(entry: ZipEntry | undefined): Promise<Buffer> {
  let sample = Buffer.alloc(0);
  for await (const chunk of entry?.chunks() ?? []) {
    sample = Buffer.concat([sample, chunk]);
    // The last line may end in the middle of a character.
    if (sample.length > SAMPLE_BYTES) {
      return sample.subarray(0, Math.max(sample.lastIndexOf('\n'), sample.lastIndexOf('\r')) + 1);
    }
  }
  return sample;
}

/**
 * A sample of the feed's text that is not UTF-8, decoded as one. Each table is then read in the code page
 * that agrees with it: alone, a short one says too little, and an id could come out differently in two.
 */
export async function legacyText(files: Map<string, ZipEntry>): Promise<string[]> {
  const found: Buffer[] = [];
  for (const table of NAMING_TABLES) {
    const sample = await sampleOf(files.get(table));
    const isWide = sample.includes(0);
    if (isWide || isUtf8(sample)) continue;
    for (const { bytes, legacy } of piecesByEncoding(sample))
      if (legacy) found.push(bytes, Buffer.from('\n'));
  }
  const bytes = Buffer.concat(found);
  return bytes.length > 0 ? [iconv.decode(bytes, guessCodePage(bytes))] : [];
}
