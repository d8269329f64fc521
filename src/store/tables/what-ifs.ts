import { index, pgTable, text, timestamp, uuid } from 'drizzle-orm/pg-core';
import { bytea } from './bytea.ts';
import { networks } from './networks.ts';
import { runs } from './runs.ts';

/** Evaluated timetables whose id or download address has been asked for. Only the most recent are kept. */
export const whatIfs = pgTable(
  'what_ifs',
  {
    /** A hash of the content, so that asking twice stores once. */
    id: text('id').primaryKey(),
    runId: uuid('run_id').references(() => runs.id, { onDelete: 'cascade' }),
    networkId: uuid('network_id').references(() => networks.id, { onDelete: 'cascade' }),
    content: bytea('content').notNull(),
    askedAt: timestamp('asked_at', { withTimezone: true }).notNull().defaultNow(),
  },
  (table) => [index().on(table.runId), index().on(table.networkId), index().on(table.askedAt)],
);
