import type { PaperTimetable } from '../../models/paper/problem.ts';
import type { Front, Objectives } from '../../search/front.ts';

/** A plan as its sizes alone. In every paper search `first` is waiting and `second` is minus occupancy. */
export interface SizedPlan extends Objectives {
  path: Uint8Array;
}

/** What solvePaper needs of a search. */
export interface PaperSearch {
  readonly front: Pick<Front<Objectives>, 'members' | 'version'>;
  readonly evaluations: number;
  /** From 0 to 1, and 1 only when there is no step left. */
  readonly progress: number;
  step(): void;
  /** In the order of the front. */
  timetables(): PaperTimetable[];
  checkpoint(): unknown;
}

export interface SearchSettings {
  /** Trials in a generation. */
  particles: number;
  generations: number;
  seed: number;
}
