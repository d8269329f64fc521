/** Whole seconds. As a time, it counts from the start of the service day and may pass 24:00. */
export type Seconds = number;

export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86_400;

/** Clock times before this belong to the end of the previous service day. */
export const DAY_BREAK = 3 * HOUR;

/** Reads H:MM or H:MM:SS; undefined when the text is neither. */
export function parseServiceTime(text: string): Seconds | undefined {
  const parts = /^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  if (!parts) return undefined;
  return Number(parts[1]) * HOUR + Number(parts[2]) * MINUTE + Number(parts[3] ?? 0);
}

export function formatServiceTime(time: Seconds): string {
  return [Math.floor(time / HOUR), Math.floor(time / MINUTE) % 60, time % 60]
    .map((part) => String(part).padStart(2, '0'))
    .join(':');
}

/** Whether the text is YYYY-MM-DD and names a day that exists. */
export function isDate(text: string): boolean {
  if (!/^\d{4}-\d{2}-\d{2}$/.test(text)) return false;
  const date = new Date(`${text}T00:00:00Z`);
  return !Number.isNaN(date.getTime()) && date.toISOString().startsWith(text);
}
