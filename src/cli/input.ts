import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { readAliases } from '../formats/demand/aliases.ts';
import { readDemand } from '../formats/demand/read.ts';
import { readGtfs } from '../formats/gtfs/read.ts';
import { IMPORT_LIMITS, mebibytes } from '../formats/limits.ts';
import { badInput, HeadwiseError, tooLarge } from '../transit/errors.ts';
import type { Network } from '../transit/network.ts';
import type { InputFlags } from './options/input.ts';

const FLAG_OF_OPTION: Record<string, string> = {
  date: 'counts-date',
  columns: 'column',
  line: 'counted-line',
};

async function readBytes(path: string): Promise<Uint8Array> {
  const file = await stat(path);
  if (file.isDirectory()) throw badInput(`${path} is a folder. Give a file; a feed must be zipped.`);
  if (file.size > IMPORT_LIMITS.uploadBytes) {
    throw tooLarge(`${path} is larger than ${mebibytes(IMPORT_LIMITS.uploadBytes)}.`);
  }
  return readFile(path);
}

/** The reader's messages name its options as the API does: `dateOrder` is --date-order here. */
function inFlags(message: string): string {
  return message.replace(/`([a-z][a-zA-Z]+)(?:\.(\w+))?`/g, (_, option: string, role?: string) => {
    const flag = FLAG_OF_OPTION[option] ?? option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    return role ? `--${flag} ${role}=HEADING` : `--${flag}`;
  });
}

export async function readFeed(path: string, { date }: InputFlags) {
  const source = await readBytes(path);
  return { source, ...(await readGtfs(source, { fileName: basename(path), date })) };
}

export async function readCounts(path: string, network: Network, flags: InputFlags) {
  const { countsDate, column, aliases, countedLine, ...sameName } = flags;
  try {
    const counts = await readDemand(await readBytes(path), network, {
      ...sameName,
      fileName: basename(path),
      date: countsDate,
      columns: column,
      aliases: aliases ? await readAliases(await readBytes(aliases), basename(aliases)) : undefined,
      line: countedLine,
    });
    return { ...counts, report: { ...counts.report, warnings: counts.report.warnings.map(inFlags) } };
  } catch (error) {
    throw error instanceof HeadwiseError ? new HeadwiseError(error.code, inFlags(error.message)) : error;
  }
}
