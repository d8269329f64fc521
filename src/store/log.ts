import { DrizzleQueryError } from 'drizzle-orm';
import type { Logger } from 'pino';

export type Log = Pick<Logger, 'info' | 'warn' | 'error'>;

/** A failed query's own error. Drizzle's wrapper spells out every parameter, which may be megabytes. */
export const withoutQuery = (error: unknown) => (error instanceof DrizzleQueryError ? error.cause : error);
