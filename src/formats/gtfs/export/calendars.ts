import { CALENDAR_COLUMNS, CALENDAR_DATE_COLUMNS, runsWeekly, WEEKDAYS } from '../calendar.ts';
import type { GtfsRow } from '../row.ts';
import { dayOf, formatGtfsDate } from '../values.ts';
import type { Changes } from './changes.ts';
import type { Cells, TableEdit } from './rewrite.ts';

const [ADDED, REMOVED] = [1, 2];

/** For the trips of the day before, where there is no source feed to hold them. */
export const EVE = 'day-before';

/** A network that was typed in has no date, so it runs on them all. */
const everyDay = (serviceId: string): Cells => ({
  service_id: serviceId,
  ...Object.fromEntries(WEEKDAYS.map((weekday) => [weekday, 1])),
  start_date: '20000101',
  end_date: '20991231',
});

function newDates({ day: source, network, serviceId, retired, typedIn }: Changes): Cells[] {
  if (network.date === null) return [];
  const day = dayOf(network.date);
  const date = formatGtfsDate(day);
  const rows: Cells[] = [{ service_id: serviceId, date, exception_type: ADDED }];
  for (const [id, { otherDays }] of retired) {
    if (otherDays !== undefined && source && runsWeekly(source.calendar, id, day)) {
      rows.push({ service_id: otherDays, date, exception_type: REMOVED });
    }
  }
  if (typedIn.some((trip) => trip.template.fromYesterday)) {
    rows.push({ service_id: EVE, date: formatGtfsDate(day - 1), exception_type: ADDED });
  }
  return rows;
}

/** Takes the date away from the trips that the plan replaces, and gives it to the plan's. */
export function calendarEdits(changes: Changes): TableEdit[] {
  const { network, retired, serviceId, day } = changes;
  function change(row: GtfsRow, addsTheDate = false): Cells[] | undefined {
    const retirement = retired.get(row.text('service_id'));
    if (!retirement) return undefined;
    const { stillNeeded, otherDays } = retirement;
    const carriesOn = otherDays !== undefined && !addsTheDate;
    if (!stillNeeded) return carriesOn ? undefined : [];
    return carriesOn ? [{}, { service_id: otherDays }] : undefined;
  }
  return [
    {
      file: 'calendar.txt',
      required: CALENDAR_COLUMNS,
      change,
      append: network.date === null ? [everyDay(serviceId)] : [],
    },
    {
      file: 'calendar_dates.txt',
      required: CALENDAR_DATE_COLUMNS,
      change: (row) => change(row, row.day('date') === day?.day),
      append: newDates(changes),
    },
  ];
}
