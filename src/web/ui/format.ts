export const MINUTE = 60;
export const HOUR = 3600;

export const figure = (value: number, digits = 0) =>
  value.toLocaleString('en-GB', { minimumFractionDigits: digits, maximumFractionDigits: digits });

export const percent = (share: number, digits = 1) => `${figure(share * 100, digits)}%`;

export const plural = (count: number, noun: string) => `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;

/** With its sign, unless it rounds to nothing. */
export function signed(value: number, write: (size: number) => string = figure): string {
  const size = write(Math.abs(value));
  return size === write(0) ? size : `${value < 0 ? '−' : '+'}${size}`;
}

export function duration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < MINUTE) return `${whole} s`;
  const rest = whole % MINUTE;
  return `${Math.floor(whole / MINUTE)} min${rest ? ` ${rest} s` : ''}`;
}

/** Seconds of the service day as HH:MM, with seconds only if there are any. It can pass 24:00. */
export function clock(seconds: number): string {
  const parts = [Math.floor(seconds / HOUR), Math.floor(seconds / MINUTE) % 60, Math.floor(seconds % MINUTE)];
  return parts
    .slice(0, parts[2] ? 3 : 2)
    .map((part) => String(part).padStart(2, '0'))
    .join(':');
}

export function secondsOf(time: string): number {
  const [hours, minutes, seconds = 0] = time.split(':').map(Number);
  return hours * HOUR + minutes * MINUTE + seconds;
}

export const shortTime = (time: string) => clock(secondsOf(time));

export const moment = (iso: string) =>
  new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
