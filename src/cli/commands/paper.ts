import { evaluatePaper } from '../../models/paper/evaluate.ts';
import { evenTimetable } from '../../models/paper/even.ts';
import { paperExperiment } from '../../models/paper/example.ts';
import type { PaperProblem } from '../../models/paper/problem.ts';
import {
  PAPER_CREDIT,
  PUBLISHED,
  type PublishedCase,
  type PublishedPlan,
} from '../../models/paper/published.ts';
import { solvePaper } from '../../solvers/paper/solve.ts';
import { recommended } from '../../solvers/picks.ts';
import type { SolverSettings } from '../../solvers/solver.ts';
import { infeasible } from '../../transit/errors.ts';
import { printTable } from '../terminal/table.ts';
import { number, print, printJson } from '../terminal/text.ts';

type Comparison = ReturnType<typeof compare>;

function bestPlan(problem: PaperProblem, settings: SolverSettings): PublishedPlan {
  const plan = recommended([...solvePaper(problem, settings)].at(-1)?.plans() ?? [], 0.5);
  if (!plan) throw infeasible('The search found no timetable.');
  const { waiting, occupancy, expectedWait } = evaluatePaper(problem, plan.timetable);
  return { ...plan.timetable, waiting, occupancy, expectedWait };
}

function compare(paper: PublishedCase, settings: SolverSettings) {
  const [single, coupled] = [paperExperiment(paper, 1), paperExperiment(paper, 2)];
  const { capacities } = paper.combined;
  const { departures } = paper.experiment1;
  const beside = <T>(theirs: T, ours: T) => ({ paper: theirs, headwise: ours });
  return {
    route: paper.route,
    services: paper.services,
    experiment1: beside(paper.experiment1, bestPlan(single, settings)),
    experiment2: beside(paper.experiment2, bestPlan(coupled, settings)),
    evenWaiting: beside(paper.evenWaiting, evaluatePaper(single, evenTimetable(single)).waiting),
    combinedWaiting: beside(
      paper.combined.waiting,
      evaluatePaper(coupled, { departures, capacities }).waiting,
    ),
    combinedEvenWaiting: beside(
      paper.combined.evenWaiting,
      evaluatePaper(coupled, evenTimetable(coupled, capacities)).waiting,
    ),
  };
}

const caseName = ({ route, services }: Comparison) => `${route}, ${services} services`;

/** The paper mostly gives three decimals, and a fourth would read as a disagreement. */
const asPrinted = (waiting: number) => number(waiting, 4).replace(/0$/, '');

function printExperiment(cases: Comparison[], experiment: 'experiment1' | 'experiment2'): void {
  const cells = (plan: PublishedPlan, waiting = number(plan.waiting, 4)) => [
    plan.departures.join(' '),
    plan.capacities.join(' '),
    waiting,
    number(plan.occupancy, 3),
    number(plan.expectedWait, 2),
  ];
  printTable(
    ['Route', '', 'Departures (min)', 'Capacities', 'Waiting', 'Occupancy', 'Expected wait (min)'],
    cases.flatMap((each) => [
      [caseName(each), 'paper', ...cells(each[experiment].paper, asPrinted(each[experiment].paper.waiting))],
      ['', 'Headwise', ...cells(each[experiment].headwise)],
    ]),
    4,
  );
}

export async function run(flags: Partial<SolverSettings> & { json?: boolean }): Promise<void> {
  const { solver = 'AUTO', seed = 1 } = flags;
  const cases = PUBLISHED.map((paper) => compare(paper, { solver, seed }));
  if (flags.json) return printJson({ source: PAPER_CREDIT, cases });

  print('Experiment 1: single cars');
  printExperiment(cases, 'experiment1');
  print('', 'Experiment 2: one to seven cars');
  printExperiment(cases, 'experiment2');
  print('', "Waiting of the paper's other timetables (paper, then Headwise)");
  printTable(
    ['Route', 'Even, single cars', 'Times of experiment 1, coupled', 'Even, coupled'],
    cases.map((each) => [
      caseName(each),
      ...[each.evenWaiting, each.combinedWaiting, each.combinedEvenWaiting].map(
        ({ paper, headwise }) => `${number(paper, 3)}  ${number(headwise, 4)}`,
      ),
    ]),
  );
  print('', `The paper's figures: ${PAPER_CREDIT}.`);
}
