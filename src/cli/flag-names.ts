import { typedName } from './options/values.ts';

/** The options whose flag is not their own name in kebab case. */
const FLAGS: Record<string, string | undefined> = {
  date: 'counts-date',
  columns: 'column',
  line: 'counted-line',
  timeStepSeconds: 'time-step',
  layoverSeconds: 'layover',
  separationSeconds: 'separation',
};

const QUOTED = /"(?:[^"\\]|\\.)+"/;
/** An option of the counts, as in `columns.time` or `dateOrder` to DAY_FIRST or MONTH_FIRST. */
const OPTION = /`([a-z]\w+)(?:\.(\w+))?`( to [A-Z_]+\b(?: or [A-Z_]+\b)?)?/;
const LIMIT = /\b((?:timeStep|layover|separation)Seconds|leftBehindShare|planningLoad|placesPerCar)\b/;
const NAMES = new RegExp([QUOTED, OPTION, LIMIT].map(({ source }) => source).join('|'), 'g');

const flagOf = (option: string) => `--${FLAGS[option] ?? option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** Messages name options as the API does. This names their flags instead, and leaves the user's own text alone. */
export function inFlags(message: string): string {
  return message.replace(NAMES, (text, option?: string, role?: string, values = '', limit?: string) => {
    if (limit) return flagOf(limit);
    if (!option) return text;
    return role ? `${flagOf(option)} ${role}=HEADING` : flagOf(option) + typedName(values);
  });
}
