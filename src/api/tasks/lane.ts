import { Piscina } from 'piscina';
import type { ThreadFile } from '../../runs/thread-file.ts';
import { badInput, tooLarge } from '../../transit/errors.ts';

const THREADS = 2;
const THREAD_MEGABYTES = 2048;

/** A queue with its own threads. They start when there is work, and end when idle, which frees all that they hold. */
export function openLane<Request, Answer>(file: ThreadFile, idleSeconds: number) {
  let current = open();
  // Piscina replaces a lost thread only when a new task comes, so tasks wait here and not in its queue.
  const waiting: (() => void)[] = [];
  let free = THREADS;
  let closed = false;

  async function takeTurn(): Promise<void> {
    if (free > 0) free--;
    else await new Promise<void>((resolve) => waiting.push(resolve));
  }

  function endTurn(): void {
    const next = waiting.shift();
    if (next) next();
    else free++;
  }

  function open() {
    const pool = new Piscina<Request, Answer>({
      ...file,
      minThreads: 0,
      maxThreads: THREADS,
      idleTimeout: idleSeconds * 1000,
      resourceLimits: { maxOldGenerationSizeMb: THREAD_MEGABYTES },
    });
    const opened: { pool: typeof pool; failure?: unknown } = { pool };
    // A thread failed outside a task, as when it cannot start. Piscina would leave its task waiting for ever.
    pool.on('error', (error) => {
      if (opened.failure) return;
      opened.failure = error;
      current = open();
      pool.destroy().catch(() => {});
    });
    return opened;
  }

  return {
    /** An abort stops the task's thread. */
    async run(request: Request, signal?: AbortSignal): Promise<Answer> {
      await takeTurn();
      const used = current;
      try {
        if (closed) throw new Error('The server is stopping');
        return await used.pool.run(request, { signal });
      } catch (error) {
        if (signal?.aborted) throw badInput('The request was withdrawn.');
        if (error instanceof Error && 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY') {
          throw tooLarge(`That needs over ${THREAD_MEGABYTES} MB of memory.`);
        }
        throw used.failure ?? error;
      } finally {
        endTurn();
      }
    },
    close() {
      closed = true;
      return current.pool.destroy();
    },
  };
}
