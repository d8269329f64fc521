/** For each byte of a set of destinations, the two vectors that mask its eight 32-bit lanes. */
const MASKS = memory.data(256 * 32, 32);

export function fillMasks(): void {
  for (let set = 0; set < 256; set++) {
    for (let lane = 0; lane < 8; lane++) store<i32>(MASKS + set * 32 + lane * 4, -((set >> lane) & 1));
  }
}

export function maskOf(set: u32): usize {
  return MASKS + set * 32;
}

export function sumLanes(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}
