import { DAY, formatServiceTime } from '../../transit/time.ts';

/** Spreadsheets hold a date as the days since this one, and a time as a share of a day. */
export const SPREADSHEET_EPOCH = '1899-12-30';

/** The days by which the calendar of old Macintosh workbooks starts later. */
export const DAYS_TO_1904 = 1462;

const LAST_SERIAL = 2_958_465;

/** A number that is shown as a date or a time, as ISO text; undefined when it can be neither. */
export function serialText(serial: number, showsTime: boolean, daysLater = 0): string | undefined {
  if (!(serial >= 0 && serial + daysLater < LAST_SERIAL)) return undefined;
  const seconds = Math.round(serial * DAY);
  if (serial <= 2) return formatServiceTime(seconds);
  const stamp = new Date(Date.parse(SPREADSHEET_EPOCH) + (seconds + daysLater * DAY) * 1000).toISOString();
  return showsTime || seconds % DAY !== 0
    ? `${stamp.slice(0, 10)} ${stamp.slice(11, 19)}`
    : stamp.slice(0, 10);
}
