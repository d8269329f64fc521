/** A generator whose waits all end when its signal is aborted. */
type Steps<T> = (signal: AbortSignal) => AsyncGenerator<T, void>;

/**
 * An iterator that lets go at once, however it ends. A plain generator would not: its `return` queues
 * behind a `next` that is waiting, and runs no `finally` if it has not begun.
 */
export function follower<T>(
  steps: Steps<T>,
  release: () => void,
  signal?: AbortSignal,
): AsyncIterableIterator<T> & { end(): void } {
  const ended = new AbortController();
  const generator = steps(ended.signal);
  const done = { done: true, value: undefined } as const;

  function end() {
    if (ended.signal.aborted) return;
    ended.abort();
    signal?.removeEventListener('abort', end);
    release();
  }

  signal?.addEventListener('abort', end);
  if (signal?.aborted) queueMicrotask(end);
  return {
    end,
    async next() {
      try {
        const step = ended.signal.aborted ? done : await generator.next();
        if (step.done) end();
        return ended.signal.aborted ? done : step;
      } catch (error) {
        end();
        throw error;
      }
    },
    async return() {
      end();
      return done;
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
