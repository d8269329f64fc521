import { SingleBar } from 'cli-progress';

export interface Progress {
  show(share: number, text: string): void;
  stop(): void;
}

const STEPS = 1000;
/** Where standard error is a file or a pipe, a line this often stands in for the bar. */
const LOG_MILLISECONDS = 10_000;

export function startProgress(): Progress {
  const bar = new SingleBar({
    format: process.stderr.isTTY ? '{bar} {percentage}%  {text}' : '{percentage}%  {text}',
    barsize: 20,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    // Cut long lines, where the default would switch the terminal's wrapping off until a clean exit.
    linewrap: true,
    noTTYOutput: true,
    notTTYSchedule: LOG_MILLISECONDS,
  });
  bar.start(STEPS, 0, { text: 'searching' });
  return {
    show: (share, text) => bar.update(Math.round(Math.min(1, share) * STEPS), { text }),
    stop: () => bar.stop(),
  };
}
