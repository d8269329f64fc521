import type { FlowProblem } from '../models/flow/problem.ts';
import { prepareStudy } from '../models/flow/study.ts';
import { type Job, Workshop } from './network/workshop.ts';

/** What a crew's thread does with each job that a solver of this problem gives it. */
export function crewMember(problem: FlowProblem): (job: unknown) => unknown {
  const workshop = new Workshop(prepareStudy(problem));
  return (job) => workshop.work(job as Job);
}
