import { Piscina } from 'piscina';
import { threadFile } from '../../runs/thread-file.ts';
import { badInput, HeadwiseError, tooLarge } from '../../transit/errors.ts';
import type { Answer, Request, TaskName, TaskOf } from './thread.ts';

/** Files go to threads of their own, so that no import or export holds up an evaluation. */
const FILE_TASKS: TaskName[] = ['readFeed', 'readCounts', 'generateCounts', 'exportGtfs', 'exportCsv'];
const THREADS_PER_LANE = 2;
const THREAD_MEGABYTES = 2048;

type ResultOf<Name extends TaskName> = Awaited<ReturnType<TaskOf<Name>>>;

export interface Tasks {
  /** Runs a task of thread.ts. An abort stops its thread. */
  run<Name extends TaskName>(
    name: Name,
    args: Parameters<TaskOf<Name>>,
    signal?: AbortSignal,
  ): Promise<ResultOf<Name>>;
  close(): Promise<void>;
}

/** Threads start when there is work, and end when they have been idle, which frees all that they hold. */
export function openTasks(): Tasks {
  const lane = (idleSeconds: number) =>
    new Piscina<Request, Answer>({
      ...threadFile(import.meta.url, 'thread'),
      minThreads: 0,
      maxThreads: THREADS_PER_LANE,
      idleTimeout: idleSeconds * 1000,
      resourceLimits: { maxOldGenerationSizeMb: THREAD_MEGABYTES },
      // A thread that is lost between tasks is replaced; its error must not end the process.
    }).on('error', () => {});
  const files = lane(20);
  const figures = lane(600);

  return {
    async run<Name extends TaskName>(
      name: Name,
      args: unknown[],
      signal?: AbortSignal,
    ): Promise<ResultOf<Name>> {
      const pool = FILE_TASKS.includes(name) ? files : figures;
      const answer = await pool.run({ name, args }, { signal }).catch((error) => {
        if (signal?.aborted) throw badInput('The request was withdrawn.');
        if (error.code === 'ERR_WORKER_OUT_OF_MEMORY')
          throw tooLarge(`That needs over ${THREAD_MEGABYTES} MB of memory.`);
        throw error;
      });
      if (answer.refusal) throw new HeadwiseError(answer.refusal.code, answer.refusal.message);
      return answer.value as ResultOf<Name>;
    },
    async close() {
      await Promise.all([files.destroy(), figures.destroy()]);
    },
  };
}
