import { threadFile } from '../../runs/thread-file.ts';
import { HeadwiseError } from '../../transit/errors.ts';
import { openLane } from './lane.ts';
import type { Answer, Lane, Request, TasksOf } from './thread.ts';

export type Tasks = ReturnType<typeof openTasks>;

type Call<Task> = Task extends (...args: infer Args) => infer Result
  ? { args: Args; result: Awaited<Result> }
  : never;

function tasksOf<Of extends Lane>(lane: Of, idleSeconds: number) {
  const threads = openLane<Request, Answer>(threadFile(import.meta.url, 'thread'), idleSeconds);
  return {
    /** Calls one of the lane's functions in a thread. An abort stops that thread. */
    async run<Name extends keyof TasksOf<Of> & string>(
      name: Name,
      args: Call<TasksOf<Of>[Name]>['args'],
      signal?: AbortSignal,
    ) {
      const { value, refusal } = await threads.run({ lane, name, args }, signal);
      if (refusal) throw new HeadwiseError(refusal.code, refusal.message);
      return value as Call<TasksOf<Of>[Name]>['result'];
    },
    close: threads.close,
  };
}

/** Files have threads of their own, so that no import or export holds up an evaluation. */
export function openTasks() {
  const files = tasksOf('files', 20);
  // These keep the problems that they have opened, for a user who comes back.
  const figures = tasksOf('figures', 600);
  return {
    files: files.run,
    figures: figures.run,
    async close() {
      await Promise.all([files.close(), figures.close()]);
    },
  };
}
