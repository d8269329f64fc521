import { openDatabase } from '../../store/database.ts';
import { restore } from '../../store/restore.ts';
import { readSettings, type SettingFlags } from '../settings.ts';
import { number, print } from '../terminal/text.ts';

export async function run(file: string, flags: SettingFlags): Promise<void> {
  const database = await openDatabase(readSettings(process.env, flags).database);
  try {
    const { rows } = await restore(database, file);
    print(`Restored ${number(rows)} rows from ${file}.`);
  } finally {
    await database.close();
  }
}
