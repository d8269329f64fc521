import type { PaperProblem } from './problem.ts';
import { departureWindows } from './windows.ts';

/**
 * The best departure times for given numbers left behind, as a shortest path over the minutes.
 * The first service leaves as late, and the last as early, as it may: docs/paper-model.md shows that this
 * never costs anything. A headway H then costs left·H + weight·H², whatever the other headways are.
 */
export class Timing {
  private readonly earliest: Int32Array;
  private readonly latest: Int32Array;
  private readonly weight: number;
  /** By minute, since each minute belongs to one service: the least cost of leaving then, and from when. */
  private readonly cost: Float64Array;
  private readonly previous: Int32Array;
  /** By minute: the least cost of the later headways, if they left nobody behind. */
  private readonly costToGo: Float64Array;

  constructor(problem: PaperProblem, squareWeight: (span: number) => number) {
    const windows = departureWindows(problem);
    const last = windows.length - 1;
    windows[0].earliest = windows[0].latest;
    windows[last].latest = windows[last].earliest;
    this.earliest = Int32Array.from(windows, ({ earliest }) => earliest);
    this.latest = Int32Array.from(windows, ({ latest }) => latest);
    this.weight = squareWeight(windows[last].latest - windows[0].latest);
    this.cost = new Float64Array(problem.periodMinutes + 1);
    this.previous = new Int32Array(problem.periodMinutes + 1);
    this.costToGo = new Float64Array(problem.periodMinutes + 1);
    for (let service = last - 1; service >= 0; service--) {
      for (let minute = this.earliest[service]; minute <= this.latest[service]; minute++) {
        let least = Infinity;
        for (let next = this.earliest[service + 1]; next <= this.latest[service + 1]; next++) {
          least = Math.min(least, this.weight * (next - minute) ** 2 + this.costToGo[next]);
        }
        this.costToGo[minute] = least;
      }
    }
  }

  /** Adds the headway after `service`, which leaves `left` passengers behind, to the earlier ones. */
  extend(service: number, left: number): void {
    const { cost, previous, weight } = this;
    const lastFrom = this.latest[service];
    const lastTo = this.latest[service + 1];
    let from = this.earliest[service];
    for (let to = this.earliest[service + 1]; to <= lastTo; to++) {
      // Costs are convex in time, so the best minute to come from only ever moves later.
      while (from < lastFrom && cost[from + 1] - cost[from] < left + weight * (2 * (to - from) - 1)) from++;
      cost[to] = cost[from] + (left + weight * (to - from)) * (to - from);
      previous[to] = from;
    }
  }

  /** The least cost of all headways, given those before `service`. For the last service it is exact. */
  leastCost(service: number): number {
    const { cost, costToGo } = this;
    let least = Infinity;
    for (let minute = this.earliest[service]; minute <= this.latest[service]; minute++) {
      const total = cost[minute] + costToGo[minute];
      if (total >= least) break;
      least = total;
    }
    return least;
  }

  /** Writes the least cost of leaving at each of the service's minutes, and returns how many there are. */
  copyCosts(service: number, into: Float64Array, offset: number): number {
    const first = this.earliest[service];
    const count = this.latest[service] - first + 1;
    for (let index = 0; index < count; index++) into[offset + index] = this.cost[first + index];
    return count;
  }

  /** Once every headway is added. */
  departures(): number[] {
    const departures = [...this.latest];
    for (let service = departures.length - 1; service > 0; service--) {
      departures[service - 1] = this.previous[departures[service]];
    }
    return departures;
  }
}
