import type { Seconds } from '../../transit/time.ts';

/** A row of stop_times.txt. Times and distance are NaN where it leaves them blank. */
export interface Call {
  line: number;
  sequence: number;
  /** The stop's index. */
  stop: number;
  arrival: Seconds;
  departure: Seconds;
  distance: number;
  noPickUp: boolean;
  noDropOff: boolean;
}

const WIDTH = 8;
const PAGE = 16_384;

/** Calls by trip, packed into 32 bytes each, since a day has millions and they may come in any order. */
export class CallTable<Key> {
  size = 0;
  private readonly pages: { wholes: Int32Array; reals: Float32Array }[] = [];
  /** Each trip's last call, which points to the one before, and how many it has. */
  private readonly chains = new Map<Key, { last: number; length: number }>();

  /** Returns the number of calls that the trip now has. */
  add(trip: Key, call: Call): number {
    const chain = this.chains.get(trip) ?? { last: -1, length: 0 };
    if (chain.length === 0) this.chains.set(trip, chain);
    const at = (this.size % PAGE) * WIDTH;
    if (at === 0) {
      const buffer = new ArrayBuffer(PAGE * WIDTH * 4);
      this.pages.push({ wholes: new Int32Array(buffer), reals: new Float32Array(buffer) });
    }
    const { wholes, reals } = this.pages[this.pages.length - 1];
    wholes[at] = chain.last;
    wholes[at + 1] = call.line;
    wholes[at + 2] = call.sequence;
    wholes[at + 3] = call.stop;
    wholes[at + 4] = Number(call.noPickUp) + 2 * Number(call.noDropOff);
    // Exact: the latest time that can be written, 999:59:59, is below 2²⁴ seconds.
    reals[at + 5] = call.arrival;
    reals[at + 6] = call.departure;
    reals[at + 7] = call.distance;
    chain.last = this.size++;
    return ++chain.length;
  }

  /** In order of stop_sequence. */
  callsOf(trip: Key): Call[] {
    const calls: Call[] = [];
    for (let index = this.chains.get(trip)?.last ?? -1; index >= 0; ) {
      const { wholes, reals } = this.pages[Math.floor(index / PAGE)];
      const at = (index % PAGE) * WIDTH;
      calls.push({
        line: wholes[at + 1],
        sequence: wholes[at + 2],
        stop: wholes[at + 3],
        noPickUp: (wholes[at + 4] & 1) !== 0,
        noDropOff: (wholes[at + 4] & 2) !== 0,
        arrival: reals[at + 5],
        departure: reals[at + 6],
        distance: reals[at + 7],
      });
      index = wholes[at];
    }
    return calls.sort((a, b) => a.sequence - b.sequence || a.line - b.line);
  }
}
