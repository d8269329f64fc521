import { intAt, mark, release, reserve, setInt } from './arena';

export const RECORD_BYTES: usize = 16;
const DIGIT_BITS = 9;
const BUCKETS = 1 << DIGIT_BITS;

/** A stable radix sort of records by the whole number that lies `keyOffset` bytes into each. */
export function sortRecords(records: usize, count: i32, keyOffset: usize): void {
  const bytes = usize(count) * RECORD_BYTES;
  let least = i32.MAX_VALUE;
  let most = i32.MIN_VALUE;
  for (let at = records + keyOffset; at < records + bytes; at += RECORD_BYTES) {
    least = min(least, load<i32>(at));
    most = max(most, load<i32>(at));
  }

  const before = mark();
  const starts = reserve(BUCKETS, 4);
  let source = records;
  let target = reserve(count, RECORD_BYTES);
  for (let shift = 0; shift < 32 - clz(most - least); shift += DIGIT_BITS) {
    memory.fill(starts, 0, BUCKETS * 4);
    for (let at = source; at < source + bytes; at += RECORD_BYTES) {
      const digit = ((load<i32>(at + keyOffset) - least) >>> shift) & (BUCKETS - 1);
      setInt(starts, digit, intAt(starts, digit) + 1);
    }
    for (let digit = 0, start = 0; digit < BUCKETS; digit++) {
      const size = intAt(starts, digit);
      setInt(starts, digit, start);
      start += size;
    }
    for (let at = source; at < source + bytes; at += RECORD_BYTES) {
      const digit = ((load<i32>(at + keyOffset) - least) >>> shift) & (BUCKETS - 1);
      const place = intAt(starts, digit);
      setInt(starts, digit, place + 1);
      v128.store(target + usize(place) * RECORD_BYTES, v128.load(at));
    }
    const sorted = target;
    target = source;
    source = sorted;
  }
  if (source !== records) memory.copy(records, source, bytes);
  release(before);
}
