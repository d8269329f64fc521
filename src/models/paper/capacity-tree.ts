import { sum } from './boarding.ts';
import { PaperEvaluator } from './evaluator.ts';
import type { PaperProblem, PaperTimetable } from './problem.ts';
import { Timing } from './timing.ts';

/** The distinct capacities, the largest first. A search names one by its index here. */
export const sizesOf = (problem: PaperProblem) =>
  Int32Array.from(new Set(problem.capacities)).sort((a, b) => b - a);

/**
 * One path through the tree of capacities, a level for each service, with the times set exactly.
 * Paths that start alike share that work.
 */
export class CapacityTree {
  readonly sizes: Int32Array;
  /** The size of each service. Only the first `depth` are chosen. */
  readonly path: Uint8Array;
  private depth = 0;
  private readonly evaluator: PaperEvaluator;
  private readonly timing: Timing;
  /** The passengers of one batch who must cross the busiest link, less the largest size. */
  private readonly overflow: number;

  constructor(problem: PaperProblem) {
    const { od, services, capacities } = problem;
    this.sizes = sizesOf(problem);
    this.path = new Uint8Array(services);
    this.evaluator = new PaperEvaluator(problem);
    this.timing = new Timing(problem, (span) => this.evaluator.squareWeight(span));
    const crossing = od.map((_, link) => sum(od.slice(0, link + 1).map((row) => sum(row.slice(link + 1)))));
    this.overflow = Math.max(...crossing) - Math.max(...capacities);
  }

  /** Sets one service's size, and forgets the later ones. */
  choose(service: number, size: number): void {
    const { loader } = this.evaluator;
    loader.run(service, this.sizes[size]);
    if (service < this.path.length - 1) this.timing.extend(service, loader.left[service]);
    this.path[service] = size;
    this.depth = service + 1;
  }

  /** Chooses the first `depth` sizes of `path`. */
  follow(path: Uint8Array, depth = path.length): void {
    let service = 0;
    while (service < Math.min(depth, this.depth) && path[service] === this.path[service]) service++;
    for (; service < depth; service++) this.choose(service, path[service]);
    this.depth = depth;
  }

  /** No plan that starts with the chosen sizes waits less. Once all are chosen, it is the plan's own. */
  waiting(): number {
    const { evaluator, depth } = this;
    const last = this.path.length - 1;
    const left = depth > last ? evaluator.loader.left[last] : Math.max(0, (last + 1) * this.overflow);
    return evaluator.scaled(
      this.timing.leastCost(Math.min(depth, last)) + left * evaluator.scale.closingHeadway,
    );
  }

  /** No plan that starts with the chosen sizes is fuller. Once all are chosen, it is the plan's own. */
  occupancy(): number {
    return this.evaluator.occupancyAtBest(this.depth);
  }

  /**
   * Writes all that the later services can know of the chosen ones, and returns its length: the queue at each
   * station, then figures that are better when lower. At least one service must be left to choose.
   */
  copyState(into: Float64Array, offset: number): number {
    const { stations, queues, filled } = this.evaluator.loader;
    const row = this.depth * stations;
    for (let station = 0; station < stations; station++) into[offset + station] = queues[row + station];
    into[offset + stations] = -filled[this.depth];
    return stations + 1 + this.timing.copyCosts(this.depth, into, offset + stations + 1);
  }

  timetable(path: Uint8Array): PaperTimetable {
    this.follow(path);
    return { departures: this.timing.departures(), capacities: Array.from(path, (size) => this.sizes[size]) };
  }
}
