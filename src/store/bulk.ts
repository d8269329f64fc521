import { inArray } from 'drizzle-orm';
import type { PgInsertValue, PgTable } from 'drizzle-orm/pg-core';
import type { Db } from './database.ts';
import type { ChunkTable } from './tables/chunks.ts';

/** Far below PostgreSQL's 65,535 parameters a statement, and small enough to build without a pause in serving. */
const ROWS_PER_INSERT = 200;
const CHUNK_BYTES = 2 ** 20;

export async function insertAll<Table extends PgTable>(db: Db, table: Table, rows: PgInsertValue<Table>[]) {
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) {
    await db.insert(table).values(rows.slice(start, start + ROWS_PER_INSERT));
  }
}

export async function insertChunks(db: Db, table: ChunkTable, ownerId: string, bytes: Uint8Array) {
  for (let position = 0; position * CHUNK_BYTES < bytes.length; position++) {
    const start = position * CHUNK_BYTES;
    await db.insert(table).values({ ownerId, position, bytes: bytes.subarray(start, start + CHUNK_BYTES) });
  }
}

/** Each owner's bytes, joined again; undefined for an owner that has none. */
export async function readChunks(db: Db, table: ChunkTable, ownerIds: readonly string[]) {
  const chunks = await db
    .select()
    .from(table)
    .where(inArray(table.ownerId, [...ownerIds]))
    .orderBy(table.position);
  return ownerIds.map((id): Uint8Array | undefined => {
    const own = chunks.filter((chunk) => chunk.ownerId === id);
    return own.length > 0 ? Buffer.concat(own.map((chunk) => chunk.bytes)) : undefined;
  });
}
