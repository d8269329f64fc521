import type { BaselineKind, Model } from '../api/operations/runs.ts';
import { figure } from '../ui/format.ts';

export const WAITING: Record<Model, { axis: string; write(waiting: number): string }> = {
  FLOW: { axis: 'Mean wait (s)', write: (seconds) => `${figure(seconds, 1)} s` },
  PAPER: { axis: 'Waiting (0 to 1)', write: (waiting) => figure(waiting, 4) },
};

export const BASELINE_NAMES: Record<BaselineKind, string> = {
  TODAY: 'Today',
  RIGHT_SIZED: 'Today, right-sized',
  EVEN_HEADWAYS: 'Even headways',
  EVEN_LOADS: 'Even loads',
};
