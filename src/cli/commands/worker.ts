import { startWorker } from '../../runs/worker.ts';
import { badInput } from '../../transit/errors.ts';
import { runUntilSignalled } from '../service.ts';
import { readSettings } from '../settings.ts';
import { print } from '../terminal/text.ts';

export async function run(): Promise<void> {
  const settings = readSettings(process.env);
  if (!settings.database.url) throw badInput('Set DATABASE_URL to the PostgreSQL that the servers use.');
  await runUntilSignalled(settings, async (database, log, onStop) => {
    const worker = await startWorker(database, { ...settings.worker, log });
    onStop(() => worker.stop());
    print('The worker is waiting for runs.');
  });
}
