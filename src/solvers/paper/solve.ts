import { checkPaperProblem } from '../../models/paper/check.ts';
import type { PaperProblem } from '../../models/paper/problem.ts';
import type { Objectives } from '../../search/front.ts';
import { hypervolume } from '../../search/hypervolume.ts';
import type { MopsoCheckpoint } from '../../search/mopso.ts';
import { tooLarge } from '../../transit/errors.ts';
import type { Generation, PaperPlan, SolverContext, SolverSettings } from '../solver.ts';
import { type CapacityCheckpoint, CapacitySearch } from './capacity-search.ts';
import { type ExactCheckpoint, ExactSearch } from './exact.ts';
import type { PaperSearch } from './search.ts';
import { SwarmSearch } from './swarm.ts';
import { AFFORDABLE_WORK, EXACT_WORK, exactWork, GENERATION_WORK, serviceWork } from './work.ts';

const PARTICLES = 200;
const GENERATIONS = 500;

interface Checkpoint {
  index: number;
  /** The search is stored by name, so that a run goes on with it even if the limits on work change. */
  method: Method;
  state: unknown;
}

type Method = 'exact' | 'capacities' | 'swarm';

/** Throws what solvePaper would, at once. */
export function checkPaperRun(problem: PaperProblem, settings: SolverSettings): void {
  checkPaperProblem(problem);
  if (methodFor(problem, settings) === 'exact') {
    if (exactWork(problem) <= EXACT_WORK) return;
    const sizes = new Set(problem.capacities).size;
    throw tooLarge(
      `EXACT cannot try the ${sizes}^${problem.services} ways to give ${problem.services} services one of ${sizes} sizes. Use AUTO, or fewer services or sizes.`,
    );
  }
  const { particles = PARTICLES } = settings;
  const most = Math.floor(GENERATION_WORK / (problem.services * serviceWork(problem)));
  if (particles > most) throw tooLarge(`This problem takes at most ${most} particles, not ${particles}.`);
}

export function* solvePaper(
  problem: PaperProblem,
  settings: SolverSettings,
  context: SolverContext = {},
): Generator<Generation<PaperPlan>> {
  checkPaperRun(problem, settings);
  const resume = context.resume as Checkpoint | undefined;
  const method = resume?.method ?? methodFor(problem, settings);
  const search = openSearch(method, problem, settings, resume?.state);
  let index = resume?.index ?? 0;
  let summary = summarise(search.front.members);
  while (search.progress < 1) {
    const { version } = search.front;
    search.step();
    if (search.front.version !== version) summary = summarise(search.front.members);
    const { evaluations, progress } = search;
    yield {
      index: ++index,
      evaluations,
      ...summary,
      proof: { kind: method === 'exact' && progress === 1 ? 'proven' : 'none' },
      progress,
      plans: () =>
        search.timetables().map((timetable, plan) => ({ model: 'paper', ...summary.front[plan], timetable })),
      checkpoint: (): Checkpoint => ({ index, method, state: search.checkpoint() }),
    };
  }
}

function methodFor(problem: PaperProblem, { solver }: SolverSettings): Method {
  const nothingFree = new Set(problem.capacities).size === 1 && problem.services === problem.periodMinutes;
  if (solver === 'EXACT' || nothingFree) return 'exact';
  if (solver === 'MOPSO') return 'swarm';
  return exactWork(problem) <= AFFORDABLE_WORK ? 'exact' : 'capacities';
}

function openSearch(
  method: Method,
  problem: PaperProblem,
  given: SolverSettings,
  state: unknown,
): PaperSearch {
  const { particles = PARTICLES, generations = GENERATIONS, seed } = given;
  const settings = { particles, generations, seed };
  switch (method) {
    case 'exact':
      return new ExactSearch(problem, state as ExactCheckpoint | undefined);
    case 'capacities':
      return new CapacitySearch(problem, settings, state as CapacityCheckpoint | undefined);
    case 'swarm':
      return new SwarmSearch(problem, settings, state as MopsoCheckpoint | undefined);
  }
}

/** The hypervolume is measured up to a waiting of 1 and down to an occupancy of 0. */
function summarise(members: Objectives[]): Pick<Generation, 'front' | 'hypervolume'> {
  return {
    front: members.map(({ first, second }) => ({ waiting: first, occupancy: -second })),
    hypervolume: hypervolume(
      members.map(({ first, second }) => [first, second]),
      [1, 0],
    ),
  };
}
