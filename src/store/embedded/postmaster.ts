import { spawn } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Account } from './account.ts';
import { runnableBinaries } from './binaries.ts';
import { clusterIn, launchIn } from './cluster.ts';
import { commandLineOf } from './processes.ts';

/** How long a shutdown may take before it is done without a checkpoint, which loses nothing either. */
const SHUTDOWN_MS = 10_000;

export interface Postmaster {
  exited: Promise<void>;
  stop(): Promise<void>;
}

export const logIn = (dataFolder: string) => join(dataFolder, 'postgres.log');

const pidFileIn = (dataFolder: string) => join(clusterIn(dataFolder), 'postmaster.pid');

/** The first line is the postmaster's process id, and the eighth its state. */
async function pidFileLines(dataFolder: string): Promise<string[]> {
  return (await readFile(pidFileIn(dataFolder), 'utf8').catch(() => '')).split('\n');
}

/** Marks the command line of this folder's postmaster, and not that of a copy of the folder. */
async function nameOf(dataFolder: string): Promise<string> {
  const { dev, ino } = await stat(clusterIn(dataFolder), { bigint: true });
  return `cluster_name=headwise-${dev}-${ino}-db`;
}

async function shutDown(pid: number, isAlive: () => boolean): Promise<void> {
  const signal = (name: NodeJS.Signals) => {
    try {
      if (isAlive()) process.kill(pid, name);
    } catch {
      // It has just ended by itself.
    }
  };
  for (const name of ['SIGINT', 'SIGQUIT', 'SIGKILL'] as const) {
    signal(name);
    const deadline = Date.now() + SHUTDOWN_MS;
    while (isAlive() && Date.now() < deadline) await sleep(10);
  }
}

/** Stops a postmaster that outlived its server, or voids the record of one that was killed. */
export async function clearPredecessor(dataFolder: string): Promise<void> {
  const pid = Number((await pidFileLines(dataFolder))[0]);
  const name = await nameOf(dataFolder);
  if (pid > 0) await shutDown(pid, () => commandLineOf(pid).includes(name));
  const [, ...rest] = await pidFileLines(dataFolder);
  if (rest.length === 0) return rm(pidFileIn(dataFolder), { force: true });
  // The old id may now be a zombie's or a stranger's. PostgreSQL takes its parent's id there as stale, and
  // still checks by the other lines that no old backend is attached to the shared memory.
  await writeFile(pidFileIn(dataFolder), [process.pid, ...rest].join('\n'));
}

/** Resolves once the database accepts connections, and rejects with its own reason if it ends first. */
export async function startPostmaster(
  dataFolder: string,
  account: Account,
  port: number,
): Promise<Postmaster> {
  await clearPredecessor(dataFolder);
  const { path, options } = launchIn(clusterIn(dataFolder), account);
  const settings = [
    await nameOf(dataFolder),
    `port=${port}`,
    'listen_addresses=127.0.0.1',
    'unix_socket_directories=',
    'log_checkpoints=off',
  ];
  const program = join(await runnableBinaries(account), 'postgres');
  const log = openSync(logIn(dataFolder), 'a', 0o600);
  // Detached, so that Ctrl-C reaches the server alone, which checkpoints its runs before it stops this.
  const child = spawn(program, ['-D', path, ...settings.flatMap((setting) => ['-c', setting])], {
    ...options,
    detached: true,
    stdio: ['ignore', log, log],
  });
  closeSync(log);

  let alive = true;
  const leaveWithServer = () => child.kill('SIGINT');
  process.once('exit', leaveWithServer);
  const exited = new Promise((resolve) => child.once('exit', resolve).once('error', resolve)).then(() => {
    alive = false;
    process.off('exit', leaveWithServer);
  });

  while (alive) {
    const lines = await pidFileLines(dataFolder);
    const pid = Number(lines[0]);
    if (pid === child.pid && lines[7]?.startsWith('ready'))
      return { exited, stop: () => shutDown(pid, () => alive) };
    await sleep(10);
  }
  const reasons = (await readFile(logIn(dataFolder), 'utf8')).match(/(?<=(FATAL|PANIC): +)\S.*/g);
  throw new Error(`${reasons?.at(-1) ?? 'PostgreSQL ended at once'} (see ${logIn(dataFolder)})`);
}
