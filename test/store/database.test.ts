import { afterAll, expect, test } from 'vitest';
import { openDatabase } from '../../src/store/database.ts';
import { openEmbedded } from '../../src/store/embedded/open.ts';
import { migrations } from '../../src/store/migrate.ts';
import { newDataFolder, removeFolder } from '../support/database.ts';
import { range } from '../support/runs.ts';

const dataFolder = await newDataFolder();
const { url, close } = await openEmbedded({ dataFolder });
afterAll(() => close().then(() => removeFolder(dataFolder)));

test('processes that start together on an empty database migrate it once', async () => {
  const all = await Promise.all(range(1, 4).map(() => openDatabase({ url, dataFolder })));
  expect(await all[0].sql`select from drizzle.__drizzle_migrations`).toHaveLength(migrations().length);
  await Promise.all(all.map((database) => database.close()));
});

test('a database from a newer version is refused', async () => {
  const database = await openDatabase({ url, dataFolder });
  await database.sql`insert into drizzle.__drizzle_migrations (hash, created_at) values ('later', 9e15)`;
  await database.close();
  await expect(openDatabase({ url, dataFolder })).rejects.toThrow('written by a newer version');
});

test('a wrong DATABASE_URL gets one line, which does not repeat its password', async () => {
  const wrong = new URL(url);
  wrong.password = 'hunter2';
  await expect(openDatabase({ url: wrong.href, dataFolder })).rejects.toMatchObject({
    code: 'BAD_INPUT',
    message: 'The database cannot be opened: password authentication failed for user "headwise"',
  });
  await expect(openDatabase({ url: 'headwise.db', dataFolder })).rejects.toThrow(
    'must look like postgres://',
  );
});
