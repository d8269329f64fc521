// A search thread whose solver does as its problem's script says, for the faults that no real solver has on cue.
import type { SearchTask } from '../../src/runs/thread/protocol.ts';
import { search } from '../../src/runs/thread/search.ts';
import type { Generation, SolverContext } from '../../src/solvers/solver.ts';
import { infeasible } from '../../src/transit/errors.ts';

export interface Script {
  /** Endless by default. */
  generations?: number;
  stepMs?: number;
  noPlans?: boolean;
  /** What goes wrong in the step that would yield generation `at`. */
  fault?: { kind: 'hang' | 'throw' | 'refuse' | 'exhaust' | 'exit'; at: number };
}

const block = (ms?: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

function misbehave(kind: NonNullable<Script['fault']>['kind']) {
  if (kind === 'hang') block();
  if (kind === 'throw') throw new Error(`Broken in ${import.meta.filename}`);
  if (kind === 'refuse') throw infeasible('Line red needs more vehicles.');
  if (kind === 'exit') process.exit(1);
  const hoard = [];
  for (;;) hoard.push(Array(50_000).fill(0.5));
}

/** Each hypervolume is the one before plus the time used, so a generation that was computed twice shows. */
async function* solve(script: Script, { resume, timeUsed }: SolverContext): AsyncGenerator<Generation> {
  const { generations = Infinity, stepMs = 0, fault } = script;
  let { index, hypervolume } = (resume ?? { index: 0, hypervolume: 0 }) as {
    index: number;
    hypervolume: number;
  };
  while (index < generations) {
    index++;
    if (fault?.at === index) misbehave(fault.kind);
    block(stepMs);
    const point = { waiting: 1 / index, occupancy: timeUsed?.() ?? 1 };
    hypervolume += point.occupancy;
    yield {
      index,
      evaluations: 10 * index,
      hypervolume,
      front: script.noPlans ? [] : [point],
      proof: { kind: 'none' },
      progress: index / generations,
      plans: () => [{ model: 'paper', ...point, timetable: { departures: [index], capacities: [100] } }],
      checkpoint: () => ({ index, hypervolume }),
    };
  }
}

export default (task: SearchTask) =>
  search(task, (problem, _, context) => solve((problem as unknown as { script: Script }).script, context));
