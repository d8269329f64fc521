import { reserveFilled, setInt } from './arena';
import { lowestBit } from './bits';
import { boarding } from './choices';
import { hopAt, hopCount } from './hops';
import { columnCount, setBytes, stationCount } from './network';

/** By station and then column, when the first (or last) hop that they board leaves; -1 where none does. */
export function outermostBoardings(last: bool): usize {
  const times = reserveFilled(stationCount * columnCount, 4, 0xff);
  const seenSets = reserveFilled(stationCount, setBytes, 0);
  for (let step = 0; step < hopCount; step++) {
    const index = last ? hopCount - 1 - step : step;
    const hop = hopAt(index);
    const seen = seenSets + usize(hop.from) * setBytes;
    for (let offset: usize = 0; offset < setBytes; offset += 8) {
      let word = load<u64>(boarding(index) + offset) & ~load<u64>(seen + offset);
      store<u64>(seen + offset, load<u64>(seen + offset) | word);
      for (; word !== 0; word &= word - 1) {
        const column = lowestBit(word, offset);
        // A set's last word may reach past the columns, and holds anything there.
        if (column < columnCount) setInt(times, hop.from * columnCount + column, hop.departure);
      }
    }
  }
  return times;
}
