import { InvalidArgumentError } from 'commander';
import { isDate, parseServiceTime, type Seconds } from '../../transit/time.ts';

const MOST_IN_RANGE = 1000;

function expected(what: string): never {
  throw new InvalidArgumentError(`Give ${what}.`);
}

export function whole(text: string): number {
  return /^\d{1,10}$/.test(text) ? Number(text) : expected('a whole number');
}

export function decimal(text: string): number {
  return /^(\d{1,10}(\.\d*)?|\.\d+)$/.test(text) ? Number(text) : expected('a number, such as 7.5');
}

export function positive(text: string): number {
  return decimal(text) || expected('a number above 0');
}

export function share(text: string): number {
  return decimal(text) <= 1 ? Number(text) : expected('a number from 0 to 1');
}

export function date(text: string): string {
  return isDate(text) ? text : expected('a date as YYYY-MM-DD');
}

export function time(text: string): Seconds {
  return parseServiceTime(text) ?? expected('a time as HH:MM');
}

export function period(text: string): { from: Seconds; to: Seconds } {
  const [from, to, ...rest] = text.split('-').map(parseServiceTime);
  const valid = from !== undefined && to !== undefined && rest.length === 0;
  return valid ? { from, to } : expected('a period as HH:MM-HH:MM');
}

/** Adds to what the same flag gave earlier. */
export function list(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((item) => item.trim())];
}

export function sizes(text: string, earlier: number[] = []): number[] {
  // "1,400" would otherwise be read as vehicles of 1 and of 400 places.
  if (/(^|[,:])[1-3],\d{3}(\D|$)/.test(text)) expected('sizes with no thousands separator');
  const given = list(text).flatMap((item) => {
    if (!item.includes(':')) return [whole(item)];
    const [least, most, step, ...rest] = item.split(':').map(whole);
    const steps = (most - least) / step;
    if (!Number.isInteger(steps) || steps < 0 || steps > MOST_IN_RANGE || rest.length > 0) {
      expected('a range as LEAST:MOST:STEP, such as 420:1400:140');
    }
    return Array.from({ length: steps + 1 }, (_, index) => least + index * step);
  });
  return [...new Set([...earlier, ...given])];
}

/** A constant such as SET_ASIDE, as it is typed. */
export const typedName = (name: string) => name.toLowerCase().replaceAll('_', '-');

/** Reads `set-aside` as SET_ASIDE. */
export function oneOf<const Name extends string>(...names: Name[]): (text: string) => Name {
  return (text) =>
    names.find((name) => typedName(name) === typedName(text)) ??
    expected(`one of ${names.map(typedName).join(', ')}`);
}

export function days(text: string): 'ALL' | 'WEEKDAYS' | string[] {
  return /^\d/.test(text) ? list(text).map(date) : oneOf('ALL', 'WEEKDAYS')(text);
}

/** Reads KEY=VALUE, whose value may be empty, and adds it to what the same flag gave earlier. */
export function assignment<const Key extends string>(...keys: Key[]) {
  return (text: string, earlier?: Partial<Record<Key, string>>) => {
    const [, key, value] = /^([^=]+)=(.*)$/.exec(text) ?? expected('ROLE=HEADING');
    return { ...earlier, [oneOf(...keys)(key)]: value };
  };
}
