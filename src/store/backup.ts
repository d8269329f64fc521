import { createWriteStream, existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { TransactionSql } from 'postgres';
import { badInput } from '../transit/errors.ts';
import { headerLine, readHeader, rowLine } from './backup-file.ts';
import { storedTables } from './catalogue.ts';
import type { Database } from './database.ts';
import { migrations } from './migrate.ts';

async function refuseToReplaceOtherFile(file: string): Promise<void> {
  if (!existsSync(file)) return;
  await readHeader(file).catch(() => {
    throw badInput(`${file} exists and is not a Headwise backup. Choose another name.`);
  });
}

/** Writes the database as it stands at one moment. Servers and workers may go on meanwhile. */
export async function backUp({ sql }: Pick<Database, 'sql'>, file: string): Promise<{ rows: number }> {
  await refuseToReplaceOtherFile(file);
  const applied = migrations();
  let rows = 0;

  async function* lines(tx: TransactionSql) {
    yield headerLine(applied.map(({ fingerprint }) => fingerprint));
    for (const { name, binary } of await storedTables(tx, applied)) {
      const pages = tx`select row_to_json(whole)::text as json from ${tx(name)} whole`.cursor(
        binary ? 4 : 2000,
      );
      for await (const page of pages) {
        for (const { json } of page) yield rowLine(name, json);
        rows += page.length;
      }
    }
  }

  // Under another name until it is whole, so that a failure spares the backup before it.
  const draft = `${file}.${process.pid}.part`;
  try {
    await sql.begin('isolation level repeatable read read only', (tx) =>
      pipeline(lines(tx), createGzip({ level: 3 }), createWriteStream(draft, { mode: 0o600, flush: true })),
    );
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    const fromFile = error instanceof Error && 'syscall' in error && 'path' in error && 'code' in error;
    throw fromFile ? badInput(`${file} cannot be written (${error.code}).`) : error;
  }
  return { rows };
}
