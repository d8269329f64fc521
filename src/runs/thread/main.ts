import { solve } from '../../solvers/solve.ts';
import { openCrew } from '../crew.ts';
import type { SearchTask } from './protocol.ts';
import { search } from './search.ts';

/** What a search thread runs. */
export default function main(task: SearchTask) {
  return search(task, async function* (problem, settings, context) {
    const crew = openCrew(problem);
    try {
      yield* solve(problem, settings, { ...context, crew });
    } finally {
      await crew.close();
    }
  });
}
