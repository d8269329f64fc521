// Sets of destinations, as words of 64 bits.

export function hasBit(set: usize, bit: i32): bool {
  return ((load<u8>(set + usize(bit >> 3)) >> u8(bit & 7)) & 1) !== 0;
}

// Whole words are written, since a wide load stalls behind a narrow store.
export function setBit(set: usize, bit: i32, on: bool): void {
  const word = set + (usize(bit >> 6) << 3);
  store<u64>(word, (load<u64>(word) & ~(u64(1) << u64(bit))) | (u64(on) << u64(bit)));
}

/** The lowest member of the word that lies `offset` bytes into its set. */
export function lowestBit(word: u64, offset: usize): i32 {
  return i32(offset << 3) + i32(ctz(word));
}
