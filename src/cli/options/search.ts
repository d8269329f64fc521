import type { Command } from 'commander';
import type { SolverSettings } from '../../solvers/solver.ts';
import type { ProblemFlags } from './problem.ts';
import { oneOf, positive, share, whole } from './values.ts';

export const PICKS = ['least-waiting', 'leanest', 'recommended'] as const;

export type PickName = (typeof PICKS)[number];

export interface SearchFlags extends ProblemFlags, Partial<SolverSettings> {
  timeLimit?: number;
  pick?: PickName;
  waitingWeight?: number;
  out?: string[];
}

const files = (file: string, earlier: string[] = []) => [...earlier, file];

export function withSearchOptions(command: Command): Command {
  return command
    .optionsGroup('The search and its result:')
    .option('--out <file>', 'write the plan as a GTFS feed (.zip) or a table (.csv); may be repeated', files)
    .option(
      '--time-limit <seconds>',
      'how long to search (default: 60, unless --generations is given)',
      positive,
    )
    .option('--pick <plan>', 'least-waiting (the default), leanest or recommended', oneOf(...PICKS))
    .option('--waiting-weight <share>', 'what waiting weighs in the recommended plan (default: 0.5)', share)
    .option('--solver <name>', 'auto (the default) or mopso', oneOf('AUTO', 'MOPSO'))
    .option('--generations <count>', 'search this many steps: the same seed then gives the same plan', whole)
    .option('--particles <count>', "the size of MOPSO's swarm", whole)
    .option('--seed <number>', 'for the random numbers (default: 1)', whole);
}
