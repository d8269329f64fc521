import type { Random } from '../../search/random.ts';
import type { Timetable } from '../../transit/timetable.ts';
import type { Draft } from './draft/draft.ts';
import type { Proposer } from './moves/proposer.ts';

/** In seconds of breach. */
const HOTTEST = 300;
const COLDEST = 10;
const SHAKES = 8;
const PROPOSALS_AFTER_A_SHAKE = 1000;

/** Anneals a draft's breach of the limits on times and vehicles, with no thought for passengers, until it is gone. */
export function repair(
  draft: Draft,
  proposer: Proposer,
  random: Random,
  proposals = 20_000,
): { free: Timetable; breach: number } {
  let best = { breach: draft.standingBreach, services: draft.edited() };
  const hottest = COLDEST * (HOTTEST / COLDEST) ** random.next();
  for (let trial = 0; trial < proposals && best.breach > 0; trial++) {
    const temperature = hottest * (COLDEST / hottest) ** (trial / proposals);
    const enough = draft.standingBreach - temperature * Math.log(1 - random.next());
    draft.close(proposer.propose() && draft.breach(enough) <= enough);
    if (draft.standingBreach <= best.breach)
      best = { breach: draft.standingBreach, services: draft.edited() };
  }
  return { free: draft.free(best.services), breach: best.breach };
}

/**
 * Makes a few edits whatever they break, and repairs the damage. Among few services the limits can leave no
 * path of single edits from one good timetable to another.
 */
export function shake(draft: Draft, proposer: Proposer, random: Random): Timetable | undefined {
  for (let edits = 0, tries = 0; edits < SHAKES && tries < 10 * SHAKES; tries++) {
    const whole = proposer.propose();
    draft.breach(Infinity);
    draft.close(whole);
    if (whole) edits++;
  }
  const { free, breach } = repair(draft, proposer, random, PROPOSALS_AFTER_A_SHAKE);
  return breach === 0 ? free : undefined;
}
