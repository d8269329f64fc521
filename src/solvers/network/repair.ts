import type { Random } from '../../search/random.ts';
import type { Timetable } from '../../transit/timetable.ts';
import type { Draft } from './draft/draft.ts';
import type { Proposer } from './moves/proposer.ts';

/** In seconds of breach. */
const HOTTEST = 300;
const COLDEST = 10;

/** Anneals a draft's breach of the limits on times and vehicles, with no thought for passengers, until it is gone. */
export function repair(
  draft: Draft,
  proposer: Proposer,
  random: Random,
  trials: number,
): { free: Timetable; breach: number } {
  let best = { breach: draft.standingBreach, services: draft.edited() };
  const hottest = COLDEST * (HOTTEST / COLDEST) ** random.next();
  for (let trial = 0; trial < trials && best.breach > 0; trial++) {
    const temperature = hottest * (COLDEST / hottest) ** (trial / trials);
    const enough = draft.standingBreach - temperature * Math.log(1 - random.next());
    draft.close(proposer.propose() && draft.breach(enough) <= enough);
    if (draft.standingBreach <= best.breach)
      best = { breach: draft.standingBreach, services: draft.edited() };
  }
  return { free: draft.free(best.services), breach: best.breach };
}
