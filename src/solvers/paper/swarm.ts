import { sizesOf } from '../../models/paper/capacity-tree.ts';
import { PaperEvaluator } from '../../models/paper/evaluator.ts';
import type { PaperProblem, PaperTimetable } from '../../models/paper/problem.ts';
import { departureWindows } from '../../models/paper/windows.ts';
import { Mopso, type MopsoCheckpoint, type Score, type SearchSpace } from '../../search/mopso.ts';
import type { PaperSearch, SearchSettings } from './search.ts';

/** Gives a range's first and last whole numbers as much room as those between. */
const MARGIN = 0.49;
const REDRAW_RATE = 0.2;

/** Positions are never below -0.5, and this is far quicker than Math.round. */
const nearest = (value: number) => (value + 0.5) | 0;

/** The paper's own method. A particle holds every service's minute and then every service's size. */
export class SwarmSearch implements PaperSearch {
  private readonly mopso: Mopso;
  private readonly generations: number;
  private readonly evaluator: PaperEvaluator;
  private readonly sizes: Int32Array;
  private readonly departures: Int32Array;
  private readonly score: Score = { first: 0, second: 0, violation: 0 };

  constructor(problem: PaperProblem, settings: SearchSettings, resume?: MopsoCheckpoint) {
    const windows = departureWindows(problem);
    this.generations = settings.generations;
    this.evaluator = new PaperEvaluator(problem);
    this.sizes = sizesOf(problem);
    this.departures = new Int32Array(problem.services);
    const lower = [...windows.map(({ earliest }) => earliest), ...windows.map(() => 0)];
    const upper = [...windows.map(({ latest }) => latest), ...windows.map(() => this.sizes.length - 1)];
    const space: SearchSpace = {
      lower: lower.map((bound) => bound - MARGIN),
      upper: upper.map((bound) => bound + MARGIN),
      evaluate: (position) => this.evaluate(position),
    };
    this.mopso = new Mopso(space, { ...settings, redrawRate: REDRAW_RATE }, resume);
  }

  get front() {
    return this.mopso.repository;
  }

  get evaluations(): number {
    return this.mopso.evaluations;
  }

  get progress(): number {
    return this.mopso.generation / this.generations;
  }

  step(): void {
    this.mopso.step();
  }

  timetables(): PaperTimetable[] {
    const services = this.departures.length;
    return this.front.members.map(({ position }) => ({
      departures: Array.from(position.subarray(0, services), nearest),
      capacities: Array.from(position.subarray(services), (size) => this.sizes[nearest(size)]),
    }));
  }

  checkpoint(): MopsoCheckpoint {
    return this.mopso.checkpoint();
  }

  private evaluate(position: Float64Array): Score {
    const { evaluator, departures, sizes, score } = this;
    const services = departures.length;
    for (let service = 0; service < services; service++) {
      departures[service] = nearest(position[service]);
      evaluator.loader.run(service, sizes[nearest(position[services + service])]);
    }
    score.first = evaluator.waiting(departures);
    score.second = -evaluator.occupancy();
    return score;
  }
}
