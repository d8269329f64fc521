import { DrizzleQueryError } from 'drizzle-orm';
import type { PgDatabase } from 'drizzle-orm/pg-core';
import { drizzle, type PostgresJsQueryResultHKT } from 'drizzle-orm/postgres-js';
import type { Sql } from 'postgres';
import { badInput, HeadwiseError } from '../transit/errors.ts';
import { connect } from './client.ts';
import { type EmbeddedOptions, openEmbedded } from './embedded/open.ts';
import { migrate } from './migrate.ts';

/** The database, or a transaction on it. */
export type Db = PgDatabase<PostgresJsQueryResultHKT>;

export interface Database {
  db: Db;
  sql: Sql;
  /** Holds the password. */
  url: string;
  close(): Promise<void>;
}

export interface DatabaseOptions extends EmbeddedOptions {
  /** A PostgreSQL to use in place of the embedded one. */
  url?: string;
}

function external(url: string) {
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw badInput('DATABASE_URL must look like postgres://user:password@host:5432/database.');
  }
  return { url, close: async () => {} };
}

function cannotOpen(error: unknown): HeadwiseError {
  if (error instanceof HeadwiseError) return error;
  if (error instanceof DrizzleQueryError) return cannotOpen(error.cause);
  // A host name with several addresses fails once for each.
  if (error instanceof AggregateError) return cannotOpen(error.errors[0]);
  return badInput(`The database cannot be opened: ${error instanceof Error ? error.message : error}`);
}

/** Connects to `url`, or starts the embedded PostgreSQL in `dataFolder`, and migrates. */
export async function openDatabase(options: DatabaseOptions): Promise<Database> {
  let server: { url: string; close(): Promise<void> } | undefined;
  try {
    server = options.url ? external(options.url) : await openEmbedded(options);
    await migrate(server.url);
  } catch (error) {
    await server?.close();
    throw cannotOpen(error);
  }
  const { url, close } = server;
  const sql = connect(url);
  let closing: Promise<void> | undefined;
  return { db: drizzle(sql), sql, url, close: () => (closing ??= sql.end().then(close)) };
}
