import { badInput } from '../../transit/errors.ts';
import { readSheets } from '../table/sheets.ts';
import { folded } from './text.ts';

const HEADING = /^(station|stop|gtfs|network)( (stop|station))?( (id|code|name))?$|^(id|code|to)$/;

/** Reads a table of two columns: what the counts call a station, and its id, code or name in the network. */
export async function readAliases(
  bytes: Uint8Array,
  fileName: string,
): Promise<{ name: string; station: string }[]> {
  const [sheet] = await readSheets(bytes, { fileName });
  const aliases: { name: string; station: string }[] = [];
  for await (const rows of sheet?.rows ?? []) {
    for (const { line, cells } of rows) {
      const [name, station] = cells;
      if (!name || !station) {
        throw badInput(
          `${fileName}, row ${line}: an alias needs two cells, the name in the counts and the station in the network.`,
        );
      }
      aliases.push({ name, station });
    }
  }
  return HEADING.test(folded(aliases[0]?.station ?? '')) ? aliases.slice(1) : aliases;
}
