import { type AnyPgColumn, integer, pgTable, primaryKey, uuid } from 'drizzle-orm/pg-core';
import { bytea } from './bytea.ts';

/** Large bytes in pieces. The driver turns a value into one string, which would stall the server or overflow. */
export const chunkTable = (name: string, owner: () => AnyPgColumn) =>
  pgTable(
    name,
    {
      ownerId: uuid('owner_id').notNull().references(owner, { onDelete: 'cascade' }),
      position: integer('position').notNull(),
      bytes: bytea('bytes').notNull(),
    },
    (table) => [primaryKey({ columns: [table.ownerId, table.position] })],
  );

export type ChunkTable = ReturnType<typeof chunkTable>;
