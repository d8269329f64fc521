/** Throws, in the host. */
declare function outOfMemory(): void;

const MOST_BYTES: u64 = 2_000_000_000;
const CACHE_LINE: usize = 64;

let top: usize = __heap_base;

/** Room for `count` items, which holds whatever was there before. */
export function reserve(count: i32, bytesEach: usize): usize {
  const start = (top + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  extendTo(u64(start) + u64(count) * u64(bytesEach));
  return start;
}

export function reserveFilled(count: i32, bytesEach: usize, byte: u8): usize {
  const start = reserve(count, bytesEach);
  memory.fill(start, byte, top - start);
  return start;
}

export function mark(): usize {
  return top;
}

/** Frees everything that was reserved since the mark. */
export function release(to: usize): void {
  top = to;
}

function extendTo(end: u64): void {
  const pagesShort = i32(end >> 16) + 1 - memory.size();
  if (end > MOST_BYTES || (pagesShort > 0 && memory.grow(pagesShort) < 0)) outOfMemory();
  top = usize(end);
}

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + (usize(index) << 2), value);
}

export function floatAt(array: usize, index: i32): f64 {
  return load<f64>(array + (usize(index) << 3));
}

export function setFloat(array: usize, index: i32, value: f64): void {
  store<f64>(array + (usize(index) << 3), value);
}
