import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { RunRequest } from '../../src/runs/start.ts';
import { threadFile } from '../../src/runs/thread-file.ts';
import type { Problem } from '../../src/solvers/solver.ts';
import type { Db } from '../../src/store/database.ts';
import { runsById } from '../../src/store/runs/rows.ts';
import type { Run } from '../../src/store/tables/runs.ts';
import { collect as collectAll } from './client.ts';
import { startCommand } from './command.ts';
import { demandFrom, networkOf } from './networks.ts';
import type { Script } from './scripted-thread.ts';

export const scriptedThread = threadFile(import.meta.url, 'scripted-thread');

export const scriptedProblem = (script: Script) => ({ model: 'paper', script }) as unknown as Problem;

export const scripted = (script: Script, rest: Partial<RunRequest> = {}): RunRequest => ({
  problem: scriptedProblem(script),
  settings: { solver: 'AUTO', seed: 1 },
  checked: true,
  ...rest,
});

/** Starts one of the scripts in this folder as a process. */
export const startScript = (name: string, args: string[], env?: NodeJS.ProcessEnv) =>
  startCommand(args, {
    env,
    program: [process.execPath, ...scriptedThread.execArgv, join(import.meta.dirname, name)],
  });

/** A generated shuttle whose passengers crowd into one half-hour. */
export function shuttleProblem(): Problem {
  const network = networkOf(`
    red A 7:00 B 7:05 C 7:10 every=15 until=9:00 capacity=100
    red C 7:00 B 7:05 A 7:10 every=15 until=9:00 capacity=100`);
  const demand = demandFrom(network, 'A C 7:00-9:00 60\nA B 7:30-8:00 150\nC A 7:00-9:00 80');
  return { model: 'flow', flow: { network, demand, capacities: [50, 100] } };
}

/** Resolves with the first truthy answer. A failure counts as no answer, since the database may be away. */
export async function until<T>(ask: () => T | Promise<T>): Promise<NonNullable<T>> {
  const deadline = performance.now() + 90_000;
  let failure: unknown;
  while (performance.now() < deadline) {
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (error) {
      failure = error;
    }
    await sleep(15);
  }
  throw new Error(`It never came about: ${ask}`, { cause: failure });
}

export const runWhen = (db: Db, id: string, isReady: (run: Run) => unknown): Promise<Run> =>
  until(async () => (await runsById(db, [id])).find(isReady));

export const finished = (db: Db, id: string) => runWhen(db, id, (run) => run.finishedAt);

export const collect = async <T>(source: AsyncIterable<T> | Promise<AsyncIterable<T>>) =>
  collectAll(await source);

export const indexes = (generations: { index: number }[]) => generations.map(({ index }) => index);

export const range = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);
