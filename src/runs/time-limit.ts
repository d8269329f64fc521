import { badInput } from '../transit/errors.ts';
import { DAY } from '../transit/time.ts';

const LONGEST_SECONDS = 7 * DAY;

/** The limit as it is stored: null for none. */
export function checkTimeLimit(seconds: number | null | undefined): number | null {
  if (seconds === undefined || seconds === null) return null;
  if (seconds > 0 && seconds <= LONGEST_SECONDS) return seconds;
  throw badInput(
    `The time limit must be more than 0 and at most ${LONGEST_SECONDS} seconds, not ${seconds}.`,
  );
}
