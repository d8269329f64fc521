import { CapacityTree } from '../../models/paper/capacity-tree.ts';
import type { PaperProblem, PaperTimetable } from '../../models/paper/problem.ts';
import { Front } from '../../search/front.ts';
import { CapacitySearch } from './capacity-search.ts';
import type { PaperSearch, SizedPlan } from './search.ts';
import { VisitedStates } from './visited.ts';
import { STEP_WORK, serviceWork } from './work.ts';

export interface ExactCheckpoint {
  /** The next node to visit is the one that `path` reaches at `service`, which is -1 when there is none. */
  path: Uint8Array;
  service: number;
  evaluations: number;
  members: SizedPlan[];
}

/** Walks the whole tree of capacities, but for branches that the front or an earlier branch already covers. */
export class ExactSearch implements PaperSearch {
  readonly front: Front<SizedPlan>;
  /** Whole plans scored. */
  evaluations: number;
  private readonly tree: CapacityTree;
  private readonly visited: VisitedStates;
  private readonly path: Uint8Array;
  private service: number;
  private readonly nodesPerStep: number;

  constructor(problem: PaperProblem, resume?: ExactCheckpoint) {
    const state = resume ?? start(problem);
    this.front = new Front(state.members);
    this.evaluations = state.evaluations;
    this.tree = new CapacityTree(problem);
    this.visited = new VisitedStates(problem);
    this.path = state.path.slice();
    this.service = state.service;
    this.nodesPerStep = Math.ceil(STEP_WORK / serviceWork(problem));
  }

  get progress(): number {
    if (this.service < 0) return 1;
    return this.path.reduceRight((share, size) => (size + share) / this.tree.sizes.length, 0);
  }

  step(): void {
    const { front, tree, visited, path } = this;
    const last = path.length - 1;
    const smallest = tree.sizes.length - 1;
    let { service } = this;
    tree.follow(path, service);
    // A checkpoint does not hold these, so no step may depend on those of the step before.
    visited.clear();
    for (let nodes = this.nodesPerStep; nodes > 0 && service >= 0; nodes--) {
      tree.choose(service, path[service]);
      const first = tree.waiting();
      const second = -tree.occupancy();
      if (service === last) this.evaluations++;
      if (!front.covers(first, second)) {
        if (service === last) front.add({ first, second, path: path.slice() });
        else if (visited.admit(tree, service)) {
          service++;
          continue;
        }
      }
      while (service >= 0 && path[service] === smallest) path[service--] = 0;
      if (service >= 0) path[service]++;
    }
    this.service = service;
  }

  timetables(): PaperTimetable[] {
    return this.front.members.map(({ path }) => this.tree.timetable(path));
  }

  checkpoint(): ExactCheckpoint {
    const { path, service, evaluations, front } = this;
    return { path: path.slice(), service, evaluations, members: [...front.members] };
  }
}

/** A short search first gives the bounds a front to prune against, and a cancelled run a whole front. */
function start(problem: PaperProblem): ExactCheckpoint {
  const plans = new Set(problem.capacities).size ** problem.services;
  const search = new CapacitySearch(problem, {
    particles: Math.ceil(Math.min(plans / 100, 2000)),
    generations: 1,
    seed: 0,
  });
  search.step();
  const { evaluations, front } = search;
  return { path: new Uint8Array(problem.services), service: 0, evaluations, members: front.members };
}
