import { sum } from '../../models/paper/boarding.ts';
import type { CapacityTree } from '../../models/paper/capacity-tree.ts';
import type { PaperProblem } from '../../models/paper/problem.ts';

const MOST_BYTES = 2 ** 25;
/** Older states with the same queues are forgotten, which costs time but never a plan. */
const MOST_COMPARED = 24;
/** Relative to a batch of passengers, or to the figure compared: no more than rounding error. */
const TOLERANCE = 1e-14;

/**
 * Many branches leave the same queues: any that clears the line, and any order of the same full vehicles.
 * Their futures are then the same, so one that is no fuller and no cheaper than an earlier one can be dropped.
 */
export class VisitedStates {
  private readonly stations: number;
  private readonly batch: number;
  private readonly stride: number;
  private readonly states: Float64Array;
  private readonly services: Uint8Array;
  /** A hash table of chains, newest first. States count from 1, so that 0 ends a chain. */
  private readonly newest: Int32Array;
  private readonly older: Int32Array;
  private count = 0;

  constructor({ od, services, capacities, periodMinutes }: PaperProblem) {
    this.stations = od.length - 1;
    this.batch = sum(od.map(sum));
    this.stride = this.stations + 1 + Math.ceil(periodMinutes / services);
    const room = Math.min(2 * capacities.length ** (services - 1), Math.floor(MOST_BYTES / 8 / this.stride));
    this.states = new Float64Array(room * this.stride);
    this.services = new Uint8Array(room);
    this.newest = new Int32Array(2 ** Math.ceil(Math.log2(room)));
    this.older = new Int32Array(room);
  }

  clear(): void {
    this.newest.fill(0);
    this.count = 0;
  }

  /** Whether the tree's state after `service` may lead to a plan that no earlier state leads to. */
  admit(tree: CapacityTree, service: number): boolean {
    if (this.count + 1 === this.older.length) this.clear();
    const state = this.count + 1;
    const length = tree.copyState(this.states, state * this.stride);
    const bucket = this.hash(state, service) & (this.newest.length - 1);
    let other = this.newest[bucket];
    for (let compared = 0; other > 0 && compared < MOST_COMPARED; compared++) {
      if (this.services[other] === service && this.covers(other, state, length)) return false;
      other = this.older[other];
    }
    this.services[state] = service;
    this.older[state] = this.newest[bucket];
    this.newest[bucket] = state;
    this.count = state;
    return true;
  }

  private hash(state: number, service: number): number {
    const grain = 1_000_003 / this.batch;
    let hash = service;
    for (let station = 0; station < this.stations; station++) {
      const queue = (this.states[state * this.stride + station] * grain + 0.5) | 0;
      hash = Math.imul(hash ^ queue, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  }

  private covers(earlier: number, later: number, length: number): boolean {
    const { states, stations } = this;
    const a = earlier * this.stride;
    const b = later * this.stride;
    for (let index = stations; index < length; index++) {
      if (states[a + index] > states[b + index] + TOLERANCE * Math.abs(states[b + index])) return false;
    }
    for (let index = 0; index < stations; index++) {
      if (Math.abs(states[a + index] - states[b + index]) > TOLERANCE * this.batch) return false;
    }
    return true;
  }
}
