import type { TransactionSql } from 'postgres';
import { badInput } from '../transit/errors.ts';
import { checkWhole, readHeader, readRows } from './backup-file.ts';
import { storedTables } from './catalogue.ts';
import type { Database } from './database.ts';
import { type Migration, migrations } from './migrate.ts';

/** Rows are inserted together up to this much JSON. */
const CHARACTERS_AN_INSERT = 1 << 22;

async function apply(tx: TransactionSql, chosen: Migration[]): Promise<void> {
  for (const statement of chosen.flatMap(({ statements }) => statements)) await tx.unsafe(statement);
}

async function refuseUnlessEmpty(tx: TransactionSql, tables: string[]): Promise<void> {
  for (const table of tables) {
    await tx`lock table ${tx(table)}`;
    const found = await tx`select from ${tx(table)} limit 1`;
    if (found.count > 0)
      throw badInput('The database is not empty. Restore into a new data folder or a new database.');
  }
}

async function insertRows(tx: TransactionSql, file: string, tables: string[]): Promise<number> {
  let total = 0;
  let pending: { table: string; rows: string[]; characters: number } = { table: '', rows: [], characters: 0 };
  async function flush(nextTable: string) {
    const { table, rows } = pending;
    pending = { table: nextTable, rows: [], characters: 0 };
    if (rows.length === 0) return;
    if (!tables.includes(table))
      throw badInput(`${file} holds rows for a table that Headwise does not have.`);
    await tx`insert into ${tx(table)} overriding system value
      select * from json_populate_recordset(null::${tx(table)}, ${`[${rows.join()}]`}::text::json)`;
    total += rows.length;
  }
  for await (const { table, json } of readRows(file)) {
    if (table !== pending.table || pending.characters > CHARACTERS_AN_INSERT) await flush(table);
    pending.rows.push(json);
    pending.characters += json.length;
  }
  await flush('');
  return total;
}

/** New rows must be numbered after the restored ones. */
async function advanceCounters(tx: TransactionSql, tables: string[]): Promise<void> {
  const counters = await tx<{ table: string; column: string }[]>`
    select table_name as table, column_name as column from information_schema.columns
    where table_schema = 'public' and is_identity = 'YES'`;
  for (const { table, column } of counters.filter(({ table }) => tables.includes(table))) {
    await tx`select setval(pg_get_serial_sequence(${table}, ${column}), max(${tx(column)})) from ${tx(table)}`;
  }
}

/** Fills an empty database from a backup of this version or any earlier one, wholly or not at all. */
export async function restore(
  { sql }: Pick<Database, 'sql'>,
  file: string,
  known = migrations(),
): Promise<{ rows: number }> {
  const had = await readHeader(file);
  if (had.some((fingerprint, at) => fingerprint !== known[at]?.fingerprint)) {
    throw badInput(`${file} was written by a newer version of Headwise. Upgrade Headwise to restore it.`);
  }
  await checkWhole(file);
  return sql.begin(async (tx) => {
    const names = async () => (await storedTables(tx, known)).map(({ name }) => name);
    await refuseUnlessEmpty(tx, await names());
    // Older rows go into the tables as they then were, and are migrated as any older database is.
    if (had.length < known.length) {
      for (const table of await names()) await tx`drop table ${tx(table)} cascade`;
      await apply(tx, known.slice(0, had.length));
    }
    const rows = await insertRows(tx, file, await names());
    await advanceCounters(tx, await names());
    await apply(tx, known.slice(had.length));
    return { rows };
  });
}
