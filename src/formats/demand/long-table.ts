import { badInput } from '../../transit/errors.ts';
import { quoted, tally } from '../import-report.ts';
import type { Row } from '../table/rows.ts';
import type { Table } from './calendar.ts';
import { type Columns, checkColumns, JOURNEY_ROLES, STOP_ROLES } from './columns.ts';
import { periodColumns, refuseUnnamedCounts, unusedColumns, withDateAndTime } from './complete-columns.ts';
import { isExitHeading } from './headings.ts';
import type { Layout } from './layout.ts';
import type { Slot } from './periods.ts';
import type { Reading } from './reading.ts';
import { stopRowReader } from './stops/rows.ts';
import { isTotal, remembering } from './text.ts';
import { dateOfTitle, type Title, timeOfTitle } from './title.ts';

type LongLayout = Extract<Layout, { columns: Columns }>;

/** Settles what each column is for, and reports it. */
function settleColumns(reading: Reading, { kind, columns: found, headings }: LongLayout, sample: string[]) {
  if (!headings) return { columns: found, periods: [] };
  const { options, report } = reading;
  checkColumns(headings, found, kind === 'stops' ? STOP_ROLES : JOURNEY_ROLES, options);
  const columns = withDateAndTime(found, headings, sample, options);
  const periods = kind === 'journeys' && !options.columns?.passengers ? periodColumns(columns, headings) : [];
  if (periods.length > 0) columns.passengers = undefined;
  else if (kind === 'journeys' && columns.passengers === undefined) {
    if (options.columns?.passengers === undefined) refuseUnnamedCounts(columns, headings, sample);
    // One passenger's end time is an arrival, not the end of a period.
    if (!options.columns?.end) columns.end = undefined;
  }
  for (const [role, at] of Object.entries(columns)) {
    if (at !== undefined) tally(report, 'matched', `columns: ${role}`, 1, headings[at]);
  }
  for (const at of unusedColumns(headings, columns)) {
    if (headings[at] === '' || periods.includes(at)) continue;
    tally(report, 'setAside', 'columns: not needed', 1, headings[at]);
    reading.ignored.add(headings[at]);
  }
  if (columns.time !== undefined && !options.timedAt && isExitHeading(headings[columns.time])) {
    reading.warn(
      `${quoted(headings[columns.time])} was read as the time of entry. Set \`timedAt\` to EXIT to shift the counts back by the journey time.`,
    );
  }
  return { columns, periods };
}

function journeyRowReader(reading: Reading, { origin = 0, destination = 0 }: Columns) {
  return (row: Row, slot: Slot, countColumn: number | undefined) => {
    const passengers = countColumn === undefined ? 1 : reading.count(row, countColumn);
    if (passengers === undefined) {
      reading.setAside('counts: left empty');
      return;
    }
    const [from, to] = [
      reading.station(row.cells[origin] ?? ''),
      reading.station(row.cells[destination] ?? ''),
    ];
    reading.addJourneys(slot, from, to, passengers);
  };
}

/** Tells the rows that hold no counts: totals, notes, and the header again where files were joined. */
function strayRowReader(
  reading: Reading,
  { origin, destination, stop, date, time }: Columns,
  headings?: string[],
) {
  const station = origin ?? stop ?? 0;
  const labels = [...new Set([0, station, destination, date, time])].filter((at) => at !== undefined);
  const saysTotal = remembering((cell) => isTotal(cell) && !reading.stations.knows(cell));
  return ({ cells }: Row): string | undefined => {
    if (headings && cells[station] === headings[station] && !reading.stations.knows(cells[station])) {
      return 'rows: the header again';
    }
    for (const at of labels) if (cells[at] && saysTotal(cells[at])) return 'rows: totals';
    const note =
      cells[0][0] === '#'
        ? !reading.stations.knows(cells[station] ?? '')
        : !(cells[0] && cells[1]) && cells.filter(Boolean).length === 1;
    if (!note) return undefined;
    reading.warn(`${reading.here()} was set aside as a note: ${quoted(cells.find(Boolean) ?? '')}.`);
    return 'rows: notes';
  };
}

/** Reads a table with one row for each count, or for each passenger. `sample` is a row of its body. */
export function longTableReader(
  reading: Reading,
  layout: LongLayout,
  table: Table,
  title: Title,
  sample: string[],
) {
  const { headings = [], kind } = layout;
  const { columns, periods } = settleColumns(reading, layout, sample);
  const { date, time, end, passengers } = columns;
  const titleDate = dateOfTitle(title);
  const titleTime =
    time === undefined && periods.length === 0 ? timeOfTitle(title, reading.options) : undefined;
  const stray = strayRowReader(reading, columns, layout.headings);
  const read = kind === 'stops' ? stopRowReader(reading, columns) : journeyRowReader(reading, columns);
  const width = layout.headings?.length ?? sample.length;
  const needed = Math.max(...Object.values(columns).map((at) => (at ?? 0) + 1));
  if (kind === 'journeys' && passengers === undefined && periods.length === 0) reading.perPassenger = true;

  return (row: Row): void => {
    const { cells } = row;
    const reason = stray(row);
    if (reason) {
      reading.setAside(reason);
      return;
    }
    if (!row.exact && cells.length > width && cells.slice(width).some(Boolean)) {
      throw badInput(
        `the row has ${cells.length} cells and the table has ${width}. Put quotation marks around any cell that holds the separator.`,
      );
    }
    if (!row.exact && cells.length < needed) {
      reading.warn(
        `${reading.here()} has only ${cells.length} of ${width} cells. Check that the file is whole.`,
      );
    }
    const day = date === undefined ? titleDate : (cells[date] ?? '');
    for (const at of periods) {
      const slot = reading.calendar.slotOf(table, day, headings[at]);
      if (slot) read(row, slot, at);
    }
    if (periods.length > 0) return;
    const start = time === undefined ? titleTime : (cells[time] ?? '');
    const slot = reading.calendar.slotOf(table, day, start, end === undefined ? undefined : cells[end]);
    if (slot) read(row, slot, passengers);
  };
}
