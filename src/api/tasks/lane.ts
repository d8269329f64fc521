import type { ThreadFile } from '../../runs/thread-file.ts';
import { isOutOfMemory, openThreads } from '../../runs/threads.ts';
import { badInput, tooLarge } from '../../transit/errors.ts';

const THREADS = 2;
const THREAD_MEGABYTES = 2048;

/** A queue with its own threads, which start when there is work and end when idle. */
export function openLane<Request, Answer>(file: ThreadFile, idleSeconds: number) {
  const threads = openThreads<Request, Answer>(file, {
    most: THREADS,
    megabytes: THREAD_MEGABYTES,
    idleSeconds,
  });
  return {
    /** An abort stops the task's thread. */
    run: (request: Request, signal?: AbortSignal): Promise<Answer> =>
      threads.run(request, { signal }).catch((error) => {
        if (signal?.aborted) throw badInput('The request was withdrawn.');
        throw isOutOfMemory(error) ? tooLarge(`That needs over ${THREAD_MEGABYTES} MB of memory.`) : error;
      }),
    close: threads.close,
  };
}
