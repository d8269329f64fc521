import { DAY, HOUR, isDate, MINUTE, type Seconds } from '../../transit/time.ts';

/** A date as the number of days since 1970-01-01. */
export type Day = number;

export const dayOf = (date: string): Day => Date.parse(date) / (DAY * 1000);
export const dateOf = (day: Day) => new Date(day * DAY * 1000).toISOString().slice(0, 10);
/** From 0 for Monday. */
export const weekdayOf = (day: Day) => (((day + 3) % 7) + 7) % 7;
export const formatGtfsDate = (day: Day) => dateOf(day).replaceAll('-', '');

/** YYYYMMDD, however a spreadsheet spells that number, or with separators. Day and month before the year could be either way round. */
export function parseGtfsDate(text: string): Day | undefined {
  // As in 2.02703E+07, where a narrow column has lost the last digits.
  const rounded = /^\d[.,]\d{0,6}e/i.test(text);
  const parts =
    /^(\d{4})(\d\d)(\d\d)$/.exec(rounded ? '' : String(parseWhole(text))) ??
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

/** With a decimal point or comma. A lone mark is the decimal one; others separate thousands. */
export function parseDecimal(text: string): number | undefined {
  if (text === '') return undefined;
  if (Number.isFinite(Number(text))) return Number(text);
  const plain = text.normalize('NFKC').replace('−', '-');
  const grouped = /^(-?\d{1,3}([., '])\d{3}(?:\2\d{3})*)(?!\2)([.,]\d+)?$/.exec(plain);
  const digits =
    grouped && !/^-?\d+[.,]\d+$/.test(plain) ? grouped[1].replace(/[., ']/g, '') + (grouped[3] ?? '') : plain;
  const value = Number(digits.replace(',', '.'));
  return Number.isFinite(value) ? value : undefined;
}

/** Not negative, in any spelling that has one meaning: "3.0" is 3 and "1,400" is 1400, but "1.000" has two. */
export function parseWhole(text: string): number | undefined {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    return text.endsWith('000') ? undefined : Number(text.replace(/[.,]/, ''));
  }
  const value = parseDecimal(text);
  return value !== undefined && Number.isInteger(value) && value >= 0 && value < 1e9 ? value : undefined;
}
