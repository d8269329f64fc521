import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { readMigrationFiles } from 'drizzle-orm/migrator';
import { drizzle } from 'drizzle-orm/postgres-js';
import { migrate as applyMigrations } from 'drizzle-orm/postgres-js/migrator';
import postgres from 'postgres';
import { badInput } from '../transit/errors.ts';
import { CONNECTION_OPTIONS } from './client.ts';

const migrationsFolder = fileURLToPath(new URL('../../migrations', import.meta.url));

const CANNOT_CONNECT_NOW = '57P03';
const LONGEST_WAIT_MS = 60_000;

export interface Migration {
  fingerprint: string;
  statements: string[];
}

/** This version's migrations, oldest first. A database's format is the number of them that it has had. */
export function migrations(): Migration[] {
  return readMigrationFiles({ migrationsFolder }).map(({ sql: statements }) => ({
    // Git may have given the file Windows line ends.
    fingerprint: createHash('sha256').update(statements.join('').replaceAll('\r', '')).digest('hex'),
    statements,
  }));
}

/** Processes that start together take turns. */
async function migrateInTurn(url: string): Promise<void> {
  const sql = postgres(url, { ...CONNECTION_OPTIONS, max: 1 });
  try {
    // Held until this connection ends.
    await sql`select pg_advisory_lock(hashtext('headwise migrations'))`;
    await applyMigrations(drizzle(sql), { migrationsFolder });
    const [{ format }] = await sql`select count(*)::int as format from drizzle.__drizzle_migrations`;
    if (format > migrations().length) {
      throw badInput('The database was written by a newer version of Headwise. Upgrade Headwise to open it.');
    }
  } finally {
    await sql.end({ timeout: 0 });
  }
}

/** Brings the tables up to date. Waits for a database that says it is still starting, as one that boots with us does. */
export async function migrate(url: string): Promise<void> {
  const deadline = performance.now() + LONGEST_WAIT_MS;
  for (;;) {
    try {
      return await migrateInTurn(url);
    } catch (error) {
      const starting = error instanceof postgres.PostgresError && error.code === CANNOT_CONNECT_NOW;
      if (!starting || performance.now() > deadline) throw error;
      await sleep(250);
    }
  }
}
