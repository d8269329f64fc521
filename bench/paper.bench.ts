// The paper model's solvers against pagmo 2 in C++. Every figure is the median of five seeds.
import { paperExperiment } from '../src/models/paper/example.ts';
import type { PaperProblem } from '../src/models/paper/problem.ts';
import { solvePaper } from '../src/solvers/paper/solve.ts';
import type { FrontPoint, SolverName } from '../src/solvers/solver.ts';
import { generatedLine, hypervolumeShare, nonDominated } from '../test/support/paper.ts';
import { median, report } from './measure.ts';
import { buildPeer, type Outcome, runPeer } from './paper/peer.ts';
import { servedSeconds } from './paper/served.ts';

const SEEDS = [1, 2, 3, 4, 5];

/** The front and the seconds spent at every generation, as a run would see them. */
function history(problem: PaperProblem, solver: SolverName, seed: number): Outcome[] {
  const outcomes: Outcome[] = [];
  const start = performance.now();
  for (const generation of solvePaper(problem, { solver, seed })) {
    if (generation.progress === 1) generation.plans();
    outcomes.push({ seconds: (performance.now() - start) / 1000, front: generation.front });
  }
  return outcomes;
}

const last = <T>(items: T[]) => items[items.length - 1];
const ours = (problem: PaperProblem, solver: SolverName) =>
  SEEDS.map((seed) => last(history(problem, solver, seed)));
const secondsOf = (outcomes: Outcome[]) => median(outcomes.map(({ seconds }) => seconds));
const shareOf = (outcomes: Outcome[], best: FrontPoint[]) =>
  median(outcomes.map(({ front }) => hypervolumeShare(front, best)));
const pointsFound = (front: FrontPoint[], exact: FrontPoint[]) =>
  exact.filter((a) => front.some((b) => Math.hypot(a.waiting - b.waiting, a.occupancy - b.occupancy) < 1e-9))
    .length;

const timeText = (times: number[]) => `${median(times).toFixed(4)} s (the first: ${times[0].toFixed(4)} s)`;

function ratio(what: string, value: number, most: number): void {
  report(what, value.toFixed(3), { text: `at most ${most}`, met: value <= most });
}

async function paperCase(): Promise<void> {
  const problem = paperExperiment({ route: 'ab', services: 6 }, 2);
  const results = {
    EXACT: ours(problem, 'EXACT'),
    MOPSO: ours(problem, 'MOPSO'),
    'pagmo NSGA-II': SEEDS.map((seed) => runPeer('nsga2', problem, seed)),
    'pagmo MOEA/D': SEEDS.map((seed) => runPeer('moead', problem, seed)),
    'pagmo NSPSO': SEEDS.map((seed) => runPeer('nspso', problem, seed)),
  };
  const exact = results.EXACT[0].front;
  console.log('  Route ab, six services, seven sizes; searches at 200 × 500');
  for (const [name, outcomes] of Object.entries(results)) {
    const found = median(outcomes.map(({ front }) => pointsFound(front, exact)));
    const time = timeText(outcomes.map(({ seconds }) => seconds));
    report(name, `${time}, ${shareOf(outcomes, exact).toFixed(4)} of the hypervolume, ${found} exact points`);
  }
  const nsga2 = secondsOf(results['pagmo NSGA-II']);
  const share = shareOf(results.MOPSO, exact);
  const eight = ours(paperExperiment({ route: 'ab', services: 8 }, 2), 'EXACT');
  report('Points on the exact front', String(exact.length), { text: '116', met: exact.length === 116 });
  ratio("EXACT over NSGA-II's time", secondsOf(results.EXACT) / nsga2, 0.1);
  ratio("EXACT on eight services over NSGA-II's time on six", secondsOf(eight) / nsga2, 10);
  ratio("MOPSO over NSPSO's time", secondsOf(results.MOPSO) / secondsOf(results['pagmo NSPSO']), 0.1);
  report("MOPSO's share of the hypervolume", share.toFixed(4), {
    text: 'at least 0.995',
    met: share >= 0.995,
  });
  const served = await servedSeconds(problem, SEEDS);
  report('MOPSO through the API, stored and streamed', timeText(served));
  ratio("That over NSGA-II's bare time", median(served) / nsga2, 1);
}

function largeLine(): void {
  console.log('  Generated lines of 30 stations, 20 services and seven sizes; a new line for each seed');
  const trials = SEEDS.map((seed) => {
    const problem = generatedLine(30, 20, seed);
    const peer = runPeer('nsga2', problem, seed);
    const generations = history(problem, 'AUTO', seed);
    const best = nonDominated([...peer.front, ...last(generations).front]);
    const target = hypervolumeShare(peer.front, best);
    const passed = generations.find(({ front }) => hypervolumeShare(front, best) > target);
    return { peer, auto: last(generations), best, toPass: (passed?.seconds ?? Infinity) / peer.seconds };
  });
  for (const [name, side] of [
    ['pagmo NSGA-II', 'peer'],
    ['AUTO, to its end', 'auto'],
  ] as const) {
    const share = median(trials.map((trial) => hypervolumeShare(trial[side].front, trial.best)));
    const seconds = secondsOf(trials.map((trial) => trial[side]));
    report(name, `${seconds.toFixed(3)} s, ${share.toFixed(4)} of the hypervolume of both fronts together`);
  }
  const toPass = trials.map((trial) => trial.toPass);
  ratio("AUTO's time to pass NSGA-II's final hypervolume, over NSGA-II's time", median(toPass), 0.1);
}

buildPeer();
await paperCase();
largeLine();
