import type { Feed } from './feed.ts';
import { checkLimit } from './limits.ts';
import { addOnce, eachRow } from './table.ts';
import { type Day, weekdayOf } from './values.ts';

export const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
export const CALENDAR_COLUMNS = ['service_id', ...WEEKDAYS, 'start_date', 'end_date'];
export const CALENDAR_DATE_COLUMNS = ['service_id', 'date', 'exception_type'];

/** The dates of each service_id. */
export interface Calendar {
  weeks: Map<string, { start: Day; end: Day; weekdays: boolean[] }>;
  /** Whether a date is added or removed. */
  exceptions: Map<string, Map<Day, boolean>>;
}

export async function readCalendar(feed: Feed): Promise<Calendar> {
  const calendar: Calendar = { weeks: new Map(), exceptions: new Map() };
  let rows = 0;
  await eachRow(feed, 'calendar.txt', CALENDAR_COLUMNS, (row) => {
    checkLimit('calendar rows', ++rows, 'calendar.txt');
    addOnce(feed, row, 'service_id', calendar.weeks, row.id('service_id'), {
      start: row.day('start_date'),
      end: row.day('end_date'),
      weekdays: WEEKDAYS.map((weekday) => row.option(weekday, 1) === 1),
    });
  });
  await eachRow(feed, 'calendar_dates.txt', CALENDAR_DATE_COLUMNS, (row) => {
    checkLimit('calendar rows', ++rows, 'calendar_dates.txt');
    const type = row.whole('exception_type');
    if (type !== 1 && type !== 2) throw row.wrong('exception_type', '1 to add the date or 2 to remove it');
    const id = row.id('service_id');
    const dates = calendar.exceptions.get(id) ?? new Map<Day, boolean>();
    calendar.exceptions.set(id, dates);
    addOnce(feed, row, 'date', dates, row.day('date'), type === 1);
  });
  return calendar;
}

/** Whether calendar.txt alone has the service running. */
export function runsWeekly(calendar: Calendar, serviceId: string, day: Day): boolean {
  const week = calendar.weeks.get(serviceId);
  return week !== undefined && week.start <= day && day <= week.end && week.weekdays[weekdayOf(day)];
}

export function runsOn(calendar: Calendar, serviceId: string, day: Day): boolean {
  return calendar.exceptions.get(serviceId)?.get(day) ?? runsWeekly(calendar, serviceId, day);
}

export function runsOnAnotherDay(calendar: Calendar, serviceId: string, day: Day): boolean {
  for (const [other, added] of calendar.exceptions.get(serviceId) ?? [])
    if (added && other !== day) return true;
  const week = calendar.weeks.get(serviceId);
  if (!week?.weekdays.includes(true)) return false;
  for (let other = week.start; other <= week.end; other++) {
    if (other !== day && runsOn(calendar, serviceId, other)) return true;
  }
  return false;
}
