import { badInput } from '../../transit/errors.ts';
import { tally } from '../import-report.ts';
import { listed, quoted } from '../messages.ts';
import type { Row } from '../table/rows.ts';
import { readSheets } from '../table/sheets.ts';
import type { Reading } from './reading.ts';
import { readSheet } from './sheet.ts';
import { folded } from './text.ts';

function noTable(fileName: string, example?: { label: string; row: Row }) {
  if (!example) return badInput(`${fileName} is empty.`);
  return badInput(
    `${example.label}, row ${example.row.line}: no table of counts was recognised in ${listed(example.row.cells)}. ` +
      'A table needs the headings origin and destination, or stop, boardings and alightings; a matrix needs stations of the network along its top. ' +
      'Name other headings in `columns`, and other station names in `aliases`.',
  );
}

/** Reads every sheet that is wanted, once, into `reading`. */
export async function readPass(
  bytes: Uint8Array,
  reading: Reading,
  onProgress: (share: number) => void,
): Promise<void> {
  const { options, network, report } = reading;
  const sheets = await readSheets(bytes, {
    fileName: options.fileName,
    encoding: options.encoding,
    expectedNames: [
      ...network.stations.map(({ name }) => name),
      ...(options.aliases ?? []).map(({ name }) => name),
    ],
    onWarning: (warning) => reading.warn(warning),
    onDelimiter: (delimiter) => {
      reading.delimiter = delimiter;
    },
    onProgress,
  });
  const asked = options.sheets?.map((name) => {
    const sheet =
      sheets.find((one) => one.name === name) ??
      sheets.find((one) => one.name && folded(one.name) === folded(name));
    if (sheet) return sheet;
    const names = listed(sheets.map((one) => one.name ?? ''));
    throw badInput(
      `${options.fileName} has no sheet ${quoted(name)}. ${names ? `It has ${names}.` : 'It is not a workbook.'}`,
    );
  });

  let example: { label: string; row: Row } | undefined;
  let found = false;
  for (const sheet of sheets) {
    if (asked ? !asked.includes(sheet) : sheet.hidden) {
      tally(report, 'setAside', asked ? 'sheets: not asked for' : 'sheets: hidden', 1, sheet.name);
      continue;
    }
    const failure = await readSheet(sheet, reading);
    found ||= !failure;
    if (!failure && sheet.name !== undefined) tally(report, 'read', 'sheets', 1, sheet.name);
    if (!failure?.unrecognised) continue;
    const row = { label: sheet.label, row: failure.unrecognised };
    if (asked) throw noTable(options.fileName, row);
    example ??= row;
    tally(report, 'setAside', 'sheets: no table of counts', 1, sheet.name);
    reading.warn(`${sheet.label} holds no table of counts, and was set aside.`);
  }
  if (!found) throw noTable(options.fileName, example);
}
