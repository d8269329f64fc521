import { badInput } from '../../transit/errors.ts';
import { DAY, isDate, MINUTE } from '../../transit/time.ts';
import { quoted } from '../messages.ts';
import { LATEST_TIME } from './clock.ts';
import type { DemandOptions } from './options.ts';

const given = <T extends object>(value: T | undefined) =>
  value && Object.values(value).some((entry) => entry !== undefined) ? value : undefined;

/** The options, checked, with empty lists and mappings taken as not given. */
export function checkedOptions(options: DemandOptions): DemandOptions {
  const { date, average, period, intervalMinutes } = options;
  if (date !== undefined && average !== undefined) throw badInput('Give `date` or `average`, not both.');
  if (average?.length === 0) throw badInput('`average` lists no days.');
  const wrong = [date ?? [], Array.isArray(average) ? average : []].flat().find((day) => !isDate(day));
  if (wrong !== undefined) throw badInput(`${quoted(wrong)} is not a date. Write it as YYYY-MM-DD.`);
  if (period) {
    const { from, to } = period;
    if (!(Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from < to && to <= LATEST_TIME)) {
      throw badInput(
        '`period` has to end after it starts, and by 48:00. Write the hours after midnight as 24:00 and later.',
      );
    }
  }
  if (
    intervalMinutes !== undefined &&
    !(Number.isInteger(intervalMinutes) && intervalMinutes >= 1 && intervalMinutes <= DAY / MINUTE)
  ) {
    throw badInput('`intervalMinutes` has to be a whole number from 1 to 1,440.');
  }
  return { ...options, columns: given(options.columns), sheets: given(options.sheets) };
}
