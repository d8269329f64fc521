import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { readAliases } from '../formats/demand/aliases.ts';
import { readDemand } from '../formats/demand/read.ts';
import { readGtfs } from '../formats/gtfs/read.ts';
import { checkFileSize } from '../formats/limits.ts';
import { badInput } from '../transit/errors.ts';
import type { Network } from '../transit/network.ts';
import { inFlags } from './flag-names.ts';
import type { InputFlags } from './options/input.ts';

async function readBytes(path: string): Promise<Uint8Array> {
  const file = await stat(path);
  if (file.isDirectory()) throw badInput(`${path} is a folder. Give a file; a feed must be zipped.`);
  checkFileSize(path, file.size);
  return readFile(path);
}

export async function readFeed(path: string, { date }: InputFlags) {
  if (/\.(csv|tsv|gz|xlsx)$/i.test(path)) {
    throw badInput(`${path} is not a zipped GTFS feed. Give the feed first, and then the counts.`);
  }
  const source = await readBytes(path);
  return { source, ...(await readGtfs(source, { fileName: basename(path), date })) };
}

export async function readCounts(path: string, network: Network, flags: InputFlags) {
  const { countsDate, column, aliases, countedLine, ...sameName } = flags;
  const counts = await readDemand(await readBytes(path), network, {
    ...sameName,
    fileName: basename(path),
    date: countsDate,
    columns: column,
    aliases: aliases ? await readAliases(await readBytes(aliases), network, basename(aliases)) : undefined,
    line: countedLine,
  });
  return { ...counts, report: { ...counts.report, warnings: counts.report.warnings.map(inFlags) } };
}
