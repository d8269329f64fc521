import { stringify } from 'csv-stringify/sync';
import type { Network } from '../transit/network.ts';
import { byCodeUnits } from '../transit/order.ts';
import { formatServiceTime } from '../transit/time.ts';
import { type PlannedService, serviceCodes, type Timetable } from '../transit/timetable.ts';

const COLUMNS = [
  ...['line', 'line_name', 'direction', 'trip', 'block', 'capacity'],
  ...['stop_number', 'station', 'station_name', 'arrival', 'departure'],
];

function forSpreadsheet(rows: unknown[][]): string {
  return stringify(rows, {
    // Without the mark, Excel reads UTF-8 as a Windows code page.
    bom: true,
    record_delimiter: 'windows',
    escape_formulas: true,
    // Where a spreadsheet splits at semicolons or tabs, the rest of a name would start a cell of its own.
    quoted_match: /[;\t\r\n]/,
  });
}

/**
 * A timetable for a spreadsheet: a row for each call, by line, direction and departure. Text that
 * could run as a formula starts with an apostrophe. `blocks` is by planned service.
 */
export function timetableCsv(network: Network, timetable: Timetable, blocks: string[]): string {
  const codes = serviceCodes(network, timetable);
  const trips = timetable
    .map(({ template, departure, capacity }, index) => {
      const service = network.services[template];
      const pattern = network.patterns[service.pattern];
      return { service, pattern, departure, capacity, code: codes[index], block: blocks[index] };
    })
    .filter(({ service }) => !service.fromYesterday)
    .sort(
      (a, b) =>
        a.pattern.line - b.pattern.line ||
        a.pattern.direction - b.pattern.direction ||
        a.departure - b.departure ||
        byCodeUnits(a.code, b.code),
    );
  const rows = trips.flatMap(({ service, pattern, departure, capacity, code, block }) => {
    const line = network.lines[pattern.line];
    return pattern.stations.map((station, position) => [
      ...[line.code, line.name, pattern.direction, code, block, capacity],
      ...[position + 1, network.stations[station].code, network.stations[station].name],
      formatServiceTime(departure + service.arrivalOffsets[position]),
      formatServiceTime(departure + service.departureOffsets[position]),
    ]);
  });
  return forSpreadsheet([COLUMNS, ...rows]);
}

/** For services that have no stations or run times. They are numbered in the order given. */
export function departuresCsv(services: Omit<PlannedService, 'template'>[]): string {
  const rows = services.map(({ departure, capacity }, at) => [
    at + 1,
    capacity,
    formatServiceTime(departure),
  ]);
  return forSpreadsheet([['trip', 'capacity', 'departure'], ...rows]);
}
