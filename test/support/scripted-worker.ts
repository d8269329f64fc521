// A worker process with the scripted solver. Its arguments are the database's URL and the lease in seconds.

import { threadFile } from '../../src/runs/thread-file.ts';
import { startWorker } from '../../src/runs/worker.ts';
import { openDatabase } from '../../src/store/database.ts';

const [url, leaseSeconds] = process.argv.slice(2);
const thread = threadFile(import.meta.url, 'scripted-thread');
await startWorker(await openDatabase({ url, dataFolder: '' }), {
  thread,
  leaseSeconds: Number(leaseSeconds),
});
