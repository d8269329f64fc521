import { CapacityTree } from '../../models/paper/capacity-tree.ts';
import type { PaperProblem, PaperTimetable } from '../../models/paper/problem.ts';
import { Front } from '../../search/front.ts';
import { Random } from '../../search/random.ts';
import type { PaperSearch, SearchSettings, SizedPlan } from './search.ts';
import { compareSizes, variation } from './variation.ts';

export interface CapacityCheckpoint {
  generation: number;
  evaluations: number;
  random: Int32Array;
  members: SizedPlan[];
}

const FRONT_SIZE = 200;
/** Trials made from one parent, which share the work of the services that they keep. */
const SIBLINGS = 8;
/** The parent is the one of this many random plans with the widest gap around it. */
const TOURNAMENT = 5;
/** A donor is at most this many places from the parent on the front. */
const NEIGHBOURHOOD = 8;

/** Varies the sizes of the plans on the front, and gives every trial its exactly best times. */
export class CapacitySearch implements PaperSearch {
  readonly front: Front<SizedPlan>;
  evaluations: number;
  private generation: number;
  private readonly settings: SearchSettings;
  private readonly tree: CapacityTree;
  private readonly random: Random;

  constructor(problem: PaperProblem, settings: SearchSettings, resume?: CapacityCheckpoint) {
    this.front = new Front(resume?.members);
    this.evaluations = resume?.evaluations ?? 0;
    this.generation = resume?.generation ?? 0;
    this.settings = settings;
    this.tree = new CapacityTree(problem);
    this.random = new Random(resume?.random ?? settings.seed);
  }

  get progress(): number {
    return this.generation / this.settings.generations;
  }

  step(): void {
    const { front, tree } = this;
    if (this.generation === 0) {
      for (const size of tree.sizes.keys()) this.score(new Uint8Array(tree.path.length).fill(size));
    }
    for (let left = this.settings.particles; left > 0 && tree.sizes.length > 1; left -= SIBLINGS) {
      for (const path of this.siblings(Math.min(left, SIBLINGS))) this.score(path);
    }
    while (front.members.length > FRONT_SIZE) front.dropLeastUseful();
    this.generation++;
  }

  timetables(): PaperTimetable[] {
    return this.front.members.map(({ path }) => this.tree.timetable(path));
  }

  checkpoint(): CapacityCheckpoint {
    const { generation, evaluations, random, front } = this;
    return { generation, evaluations, random: random.state.slice(), members: [...front.members] };
  }

  private siblings(count: number): Uint8Array[] {
    const { random } = this;
    const { members } = this.front;
    const at = (index: number) => members[Math.max(0, Math.min(members.length - 1, index))];
    const gap = (index: number) =>
      (at(index + 1).first - at(index - 1).first) * (at(index - 1).second - at(index + 1).second);
    let parent = random.below(members.length);
    for (let round = 1; round < TOURNAMENT; round++) {
      const rival = random.below(members.length);
      if (gap(rival) > gap(parent)) parent = rival;
    }
    const paths: Uint8Array[] = [];
    while (paths.length < count) {
      const donor = at(parent - NEIGHBOURHOOD + random.below(2 * NEIGHBOURHOOD + 1));
      paths.push(variation(members[parent].path, donor.path, this.tree.sizes.length, random));
    }
    return paths.sort(compareSizes);
  }

  private score(path: Uint8Array): void {
    const { tree } = this;
    tree.follow(path);
    this.front.add({ first: tree.waiting(), second: -tree.occupancy(), path });
    this.evaluations++;
  }
}
