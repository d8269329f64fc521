/** A seeded generator (sfc32) whose whole state is four words, so that a search can be checkpointed. */
export class Random {
  readonly state: Int32Array;

  /** Takes a seed, or the `state` of another generator to go on from. */
  constructor(seed: number | Int32Array) {
    if (typeof seed !== 'number') {
      this.state = Int32Array.from(seed);
      return;
    }
    this.state = Int32Array.of(0x9e3779b9, seed, seed / 2 ** 32, 1);
    // Neighbouring seeds start alike, and need a few rounds to part.
    for (let round = 0; round < 16; round++) this.next();
  }

  /** Uniform in [0, 1). */
  next(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const sum = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + sum;
    return (sum >>> 0) / 2 ** 32;
  }

  /** A whole number in [0, count). */
  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }
}
