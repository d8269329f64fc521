import type { DraftService } from './service.ts';

/** Two services that would keep a limit if they were `seconds` further apart; closer, when it is negative. */
export interface Conflict {
  earlier: DraftService | undefined;
  later: DraftService | undefined;
  seconds: number;
}

/**
 * Follows some limits through a draft's edits. A breach is measured in seconds or their like, so that a
 * search can tell when it is getting nearer; 0 means that the limits are kept.
 */
export interface Watch {
  /** A service that the trial drops (it is marked so) or adds. */
  note(service: DraftService): void;
  /** The breach with the trial's edits. It may stop counting once that is above `enough`. */
  breach(enough: number): number;
  /** After a breach in a draft that had none: a conflict behind it, if a change of times could mend it. */
  conflict?(): Conflict | undefined;
  /** Keeping a trial needs its breach counted in full first. */
  close(kept: boolean): void;
}
