import { execFile } from 'node:child_process';
import { chown, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { badInput } from '../../transit/errors.ts';

/** Who PostgreSQL runs as. Empty for the present user. */
export type Account = { uid: number; gid: number } | Record<string, never>;

async function lookUp(name: string): Promise<Account | undefined> {
  const id = async (flag: string) => Number((await promisify(execFile)('id', [flag, name])).stdout);
  return Promise.all([id('-u'), id('-g')]).then(
    ([uid, gid]) => ({ uid, gid }),
    () => undefined,
  );
}

/** PostgreSQL refuses to run as root, so root lends it an account that the system already has. */
export async function databaseAccount(): Promise<Account> {
  if (process.getuid?.() !== 0) return {};
  const account = (await lookUp('postgres')) ?? (await lookUp('nobody'));
  if (account) return account;
  throw badInput(
    'As root, the embedded database needs a user named postgres or nobody. Or set DATABASE_URL.',
  );
}

/** Gives the account a folder that root made or copied. */
export async function handOver(folder: string, { uid, gid }: Account): Promise<void> {
  if (uid === undefined || (await stat(folder)).uid === uid) return;
  const inside = await readdir(folder, { recursive: true });
  await Promise.all(inside.map((path) => chown(join(folder, path), uid, gid)));
  // Last, so that an interrupted hand-over is done again.
  await chown(folder, uid, gid);
}
