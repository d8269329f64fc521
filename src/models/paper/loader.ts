import { sum } from './boarding.ts';
import type { PaperProblem } from './problem.ts';

/**
 * The tuned form of boarding.ts. Every batch at a station has the same mix of destinations, and boarding
 * takes the same share of each, so a station's queue is one number. The queues after every service are kept,
 * so that a search can change a later service without running the earlier ones again.
 */
export class Loader {
  readonly stations: number;
  /** Passengers left behind at all stations, by service. */
  readonly left: Float64Array;
  /** At index s, the sum of load over capacity for the first s services, over their stations. */
  readonly filled: Float64Array;
  /** Row s holds the queues that the first s services leave. */
  readonly queues: Float64Array;
  private readonly arrivals: Float64Array;
  /** For each station and each earlier one, the share of those who boarded there that rides on from here. */
  private readonly ridingOn: Float64Array;
  private readonly boarded: Float64Array;

  constructor({ od, services }: PaperProblem) {
    const rows = od.slice(0, -1);
    this.stations = rows.length;
    this.left = new Float64Array(services);
    this.filled = new Float64Array(services + 1);
    this.queues = new Float64Array((services + 1) * rows.length);
    this.arrivals = Float64Array.from(rows, sum);
    this.ridingOn = Float64Array.from(
      rows.flatMap((_, station) =>
        rows.slice(0, station).map((row) => sum(row.slice(station + 1)) / (sum(row) || 1)),
      ),
    );
    this.boarded = new Float64Array(rows.length);
  }

  /** Runs one service after the earlier ones, as they were last run. */
  run(service: number, capacity: number): void {
    const { stations, queues, arrivals, ridingOn, boarded } = this;
    const before = service * stations;
    let pair = 0;
    let left = 0;
    let loads = 0;
    for (let station = 0; station < stations; station++) {
      // Two sums, so that each addition need not wait for the one before.
      let through = 0;
      let other = 0;
      let origin = 0;
      for (; origin + 1 < station; origin += 2, pair += 2) {
        other += boarded[origin] * ridingOn[pair];
        through += boarded[origin + 1] * ridingOn[pair + 1];
      }
      if (origin < station) other += boarded[origin] * ridingOn[pair++];
      through += other;
      const queue = queues[before + station] + arrivals[station];
      const room = capacity - through;
      const boarding = Math.min(queue, room);
      boarded[station] = boarding;
      queues[before + stations + station] = queue - boarding;
      left += queue - boarding;
      loads += through + boarding;
    }
    this.left[service] = left;
    this.filled[service + 1] = this.filled[service] + loads / capacity;
  }
}
