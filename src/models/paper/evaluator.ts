import { sum } from './boarding.ts';
import { Loader } from './loader.ts';
import type { PaperProblem } from './problem.ts';
import { type WaitingScale, waitingScale } from './scale.ts';

/** The two objectives of evaluate.ts, with no allocation. */
export class PaperEvaluator {
  readonly loader: Loader;
  readonly scale: WaitingScale;
  /** Passengers a minute, at all stations together. */
  readonly arrivalRate: number;
  private readonly services: number;
  private readonly cells: number;

  constructor(problem: PaperProblem) {
    this.loader = new Loader(problem);
    this.scale = waitingScale(problem);
    this.arrivalRate = sum(this.scale.arrivalRates);
    this.services = problem.services;
    this.cells = problem.services * this.loader.stations;
  }

  /** Of the services as the loader last ran them. */
  occupancy(): number {
    return this.occupancyAtBest(this.services);
  }

  /** If every service after the first `services` ran full. */
  occupancyAtBest(services: number): number {
    const { filled, stations } = this.loader;
    return Math.min(1, (filled[services] + (this.services - services) * stations) / this.cells);
  }

  /** Of the services as the loader last ran them, leaving at these minutes. */
  waiting(departures: Int32Array): number {
    const { left } = this.loader;
    const { closingHeadway } = this.scale;
    const last = this.services - 1;
    let queued = left[last] * closingHeadway;
    let squares = 0;
    for (let service = 0; service < last; service++) {
      const headway = departures[service + 1] - departures[service];
      queued += left[service] * headway;
      squares += headway * headway;
    }
    return this.scaled(queued + this.squareWeight(departures[last] - departures[0]) * squares);
  }

  /** Passenger-minutes for each squared minute of headway, when the services take `span` minutes in all. */
  squareWeight(span: number): number {
    return (this.arrivalRate * (span + this.scale.closingHeadway)) / (2 * span);
  }

  /** Turns all the passenger-minutes of a timetable into its `waiting`. */
  scaled(passengerMinutes: number): number {
    const { least, most } = this.scale;
    return (passengerMinutes / this.cells - least) / (most - least);
  }
}
