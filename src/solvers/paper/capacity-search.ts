import { CapacityTree } from '../../models/paper/capacity-tree.ts';
import type { PaperProblem, PaperTimetable } from '../../models/paper/problem.ts';
import { Front } from '../../search/front.ts';
import type { MopsoSettings } from '../../search/mopso.ts';
import { Random } from '../../search/random.ts';
import type { PaperSearch, SizedPlan } from './search.ts';

export interface CapacityCheckpoint {
  generation: number;
  random: Int32Array;
  members: SizedPlan[];
}

const FRONT_SIZE = 200;

/** Varies the sizes of the plans on the front, and gives each trial its exactly best times. */
export class CapacitySearch implements PaperSearch {
  readonly front: Front<SizedPlan>;
  private generation: number;
  private readonly settings: MopsoSettings;
  private readonly tree: CapacityTree;
  private readonly random: Random;
  private readonly trial: Uint8Array;

  constructor(problem: PaperProblem, settings: MopsoSettings, resume?: CapacityCheckpoint) {
    this.front = new Front(resume?.members);
    this.generation = resume?.generation ?? 0;
    this.settings = settings;
    this.tree = new CapacityTree(problem);
    this.random = new Random(resume?.random ?? settings.seed);
    this.trial = new Uint8Array(problem.services);
  }

  get evaluations(): number {
    return this.generation * this.settings.particles;
  }

  get progress(): number {
    return this.generation / this.settings.generations;
  }

  step(): void {
    const { front, tree, trial } = this;
    for (let count = 0; count < this.settings.particles; count++) {
      const uniform = this.evaluations + count;
      if (uniform < tree.sizes.length) trial.fill(uniform);
      else this.vary();
      tree.follow(trial);
      const first = tree.waiting();
      const second = -tree.occupancy();
      if (!front.covers(first, second)) front.add({ first, second, path: trial.slice() });
    }
    while (front.members.length > FRONT_SIZE) front.dropLeastUseful();
    this.generation++;
  }

  timetables(): PaperTimetable[] {
    return this.front.members.map(({ path }) => this.tree.timetable(path));
  }

  checkpoint(): CapacityCheckpoint {
    return {
      generation: this.generation,
      random: this.random.state.slice(),
      members: [...this.front.members],
    };
  }

  private vary(): void {
    const { random, trial } = this;
    const { members } = this.front;
    const sizes = this.tree.sizes.length;
    trial.set(members[random.below(members.length)].path);
    do {
      const service = random.below(trial.length);
      const other = random.below(trial.length);
      const move = random.next();
      if (move < 0.3) trial[service] = random.below(sizes);
      else if (move < 0.5)
        trial[service] = Math.max(0, Math.min(sizes - 1, trial[service] + 2 * random.below(2) - 1));
      else if (move < 0.65) [trial[service], trial[other]] = [trial[other], trial[service]];
      else if (move < 0.8) trial.copyWithin(other, service, service + 1 + random.below(trial.length));
      else {
        const donor = members[random.below(members.length)].path;
        for (let index = Math.min(service, other); index <= Math.max(service, other); index++)
          trial[index] = donor[index];
      }
    } while (random.next() < 0.3);
  }
}
