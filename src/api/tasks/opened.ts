import { LRUCache } from 'lru-cache';
import { type Frame, frameProblem } from '../../models/flow/frame.ts';
import { prepareStudy, type Study } from '../../models/flow/study.ts';
import type { Problem } from '../../solvers/solver.ts';
import { type Shared, unshare } from './shared.ts';

interface Opened {
  problem: Problem;
  frame?: Frame;
  study?: Study;
}

/** A thread's last few problems: someone who looks through a run's plans asks of the same one again and again. */
const recent = new LRUCache<string, Opened, Shared<Problem>>({
  max: 3,
  memoMethod: (_key, _stale, { context }) => ({ problem: unshare(context) }),
});

const open = (shared: Shared<Problem>) => recent.memo(shared.key, { context: shared });

export const problemIn = (shared: Shared<Problem>) => open(shared).problem;

function flowOf({ problem }: Opened) {
  if (problem.model !== 'flow') throw new Error('The task is for the flow model');
  return problem.flow;
}

/** Enough for vehicles and limits, with no passenger routed. */
export function frameIn(shared: Shared<Problem>): Frame {
  const opened = open(shared);
  opened.frame ??= opened.study ?? frameProblem(flowOf(opened));
  return opened.frame;
}

export function studyIn(shared: Shared<Problem>): Study {
  const opened = open(shared);
  opened.study ??= prepareStudy(flowOf(opened));
  return opened.study;
}
