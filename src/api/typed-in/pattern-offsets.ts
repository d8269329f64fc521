import { quoted } from '../../formats/messages.ts';
import { badInput } from '../../transit/errors.ts';
import { DAY, type Seconds } from '../../transit/time.ts';
import type { TypedPattern } from './typed.ts';

/** Run and dwell times, as seconds after the departure from the first station. */
export function patternOffsets(
  lineCode: string,
  stationIds: string[],
  { runSeconds, dwellSeconds }: TypedPattern,
) {
  const refuse = (cause: string) => badInput(`A pattern of line ${quoted(lineCode)} ${cause}.`);
  const hops = stationIds.length - 1;
  if (hops < 1) throw refuse('needs at least 2 stations');
  if (stationIds.some((id, position) => id === stationIds[position - 1])) {
    throw refuse('calls at the same station twice in a row');
  }
  if (runSeconds.length !== hops) {
    throw refuse(`has ${hops + 1} stations, so it needs ${hops} run times, not ${runSeconds.length}`);
  }
  if (dwellSeconds && dwellSeconds.length !== hops - 1) {
    throw refuse(
      `needs ${hops - 1} dwell times, one for each station between its ends, not ${dwellSeconds.length}`,
    );
  }
  const arrivalOffsets: Seconds[] = [0];
  const departureOffsets: Seconds[] = [0];
  for (const [hop, seconds] of runSeconds.entries()) {
    const arrival = departureOffsets[hop] + seconds;
    arrivalOffsets.push(arrival);
    departureOffsets.push(arrival + (dwellSeconds?.[hop] ?? 0));
  }
  if (arrivalOffsets[hops] > DAY) throw refuse('takes more than a day to run');
  return { arrivalOffsets, departureOffsets };
}
