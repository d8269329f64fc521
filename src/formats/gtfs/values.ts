import { DAY, HOUR, isDate, MINUTE, type Seconds } from '../../transit/time.ts';

/** A date as the number of days since 1970-01-01. */
export type Day = number;

export const dayOf = (date: string): Day => Date.parse(date) / (DAY * 1000);
export const dateOf = (day: Day) => new Date(day * DAY * 1000).toISOString().slice(0, 10);
/** From 0 for Monday. */
export const weekdayOf = (day: Day) => (((day + 3) % 7) + 7) % 7;
export const formatGtfsDate = (day: Day) => dateOf(day).replaceAll('-', '');

/** YYYYMMDD, or the same with separators. Day and month before the year could be either way round. */
export function parseGtfsDate(text: string): Day | undefined {
  const parts =
    /^(\d{4})(\d\d)(\d\d)(?:[.,]0+)?$/.exec(text) ??
    /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[ T]0?0:00(?::00)?)?$/.exec(text);
  const date = parts && `${parts[1]}-${parts[2].padStart(2, '0')}-${parts[3].padStart(2, '0')}`;
  return date && isDate(date) ? dayOf(date) : undefined;
}

/** H:MM:SS, or what a spreadsheet makes of it: no seconds, a fraction of zero, AM and PM. */
export function parseGtfsTime(text: string): Seconds | undefined {
  const parts = /^(\d{1,3}):([0-5]\d)(?::([0-5]\d)(?:[.,]0+)?)?(?:\s*([ap])\.?m\.?)?$/i.exec(text);
  if (!parts) return undefined;
  let hours = Number(parts[1]);
  if (parts[4]) {
    if (hours > 12) return undefined;
    hours = (hours % 12) + (parts[4].toLowerCase() === 'p' ? 12 : 0);
  }
  return hours * HOUR + Number(parts[2]) * MINUTE + Number(parts[3] ?? 0);
}

/** Not negative. Data frames write "3.0" in a column that has blanks; "1.000" could be a thousand. */
export function parseWhole(text: string): number | undefined {
  return /^\+?\d{1,9}(?:[.,]00?)?$/.test(text) ? Number.parseInt(text, 10) : undefined;
}

export function parseDecimal(text: string): number | undefined {
  const value = Number(text.replace(',', '.').replace('−', '-'));
  return text !== '' && Number.isFinite(value) ? value : undefined;
}
