import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDatabase } from '../../src/store/database.ts';
import { startCommand } from '../../test/support/command.ts';
import { removeFolder, type TestDatabase } from '../../test/support/database.ts';

/** Runs the work on an embedded database as it ships, which flushes each commit to disk. */
export async function withDatabase(work: (database: TestDatabase) => Promise<void>): Promise<void> {
  const dataFolder = await mkdtemp(join(tmpdir(), 'headwise-bench-'));
  const database = await openDatabase({ dataFolder });
  try {
    await work({ ...database, dataFolder });
  } finally {
    await database.close();
    await removeFolder(dataFolder);
  }
}

/** A `headwise` process that is started again whenever it ends, as a service manager would. */
export function keepRunning(args: string[], env: NodeJS.ProcessEnv) {
  let wanted = true;
  let pastLogs = '';
  const state = { ready: false, url: '', unaskedExits: 0 };
  let command = launch();
  process.once('exit', () => command.process.kill('SIGKILL'));

  function launch() {
    const own = startCommand(args, { built: true, env: { PORT: '0', ...env } });
    const isServer = args[0] === 'serve';
    own.printed(isServer ? /http:\S+(?=\n)/ : /waiting for runs/).then(
      ([url]) => Object.assign(state, { ready: !own.process.killed, url }),
      () => {},
    );
    own.finished.then(({ stderr }) => {
      // One that starts while the database is away rightly gives up.
      if (state.ready) {
        state.unaskedExits++;
        console.error(stderr.slice(-2000));
      }
      state.ready = false;
      if (!wanted) return;
      pastLogs += stderr;
      command = launch();
    });
    return own;
  }

  function signal(name: NodeJS.Signals) {
    state.ready = false;
    return command.stop(name);
  }

  return {
    state,
    kill: () => signal('SIGKILL'),
    stop() {
      wanted = false;
      return signal('SIGTERM');
    },
    /** The lines of all its logs so far that hold this text. */
    logged: (text: string) =>
      (pastLogs + command.output.stderr).split('\n').filter((line) => line.includes(text)),
  };
}
