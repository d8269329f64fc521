import { writeGtfs } from '../../formats/gtfs/write.ts';
import { timetableCsv } from '../../formats/timetable-csv.ts';
import type { FlowProblem } from '../../models/flow/problem.ts';
import { prepareStudy } from '../../models/flow/study.ts';
import { optimise } from '../../runs/optimise.ts';
import { checkRun } from '../../solvers/solve.ts';
import type { Problem } from '../../solvers/solver.ts';
import type { SearchFlags } from '../options/search.ts';
import { outcomeOf } from '../outcome.ts';
import { checkOutput, isZip, writeOutput } from '../output.ts';
import { readProblem } from '../problem.ts';
import { printOutcome } from '../terminal/outcome.ts';
import { startProgress } from '../terminal/progress.ts';
import { counted, note, number, printJson } from '../terminal/text.ts';

const DEFAULT_SECONDS = 60;
/** Under npx or npm, one Ctrl-C arrives twice in quick succession. */
const ECHO_MILLISECONDS = 1000;
const EXIT_INTERRUPTED = 130;

/** The first Ctrl-C ends the search. A later one gives up on its result too. */
function onInterrupt(): AbortSignal {
  const controller = new AbortController();
  let first = Number.POSITIVE_INFINITY;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      if (performance.now() - first > ECHO_MILLISECONDS) process.exit(EXIT_INTERRUPTED);
      first = Math.min(first, performance.now());
      controller.abort();
    });
  }
  return controller.signal;
}

async function search(flow: FlowProblem, flags: SearchFlags) {
  const { solver = 'AUTO', seed = 1, particles, generations } = flags;
  const problem: Problem = { model: 'flow', flow };
  const settings = { solver, seed, particles, generations };
  checkRun(problem, settings);
  const signal = onInterrupt();
  const progress = startProgress();
  try {
    const result = await optimise(problem, settings, {
      timeLimitSeconds: flags.timeLimit ?? (generations === undefined ? DEFAULT_SECONDS : undefined),
      signal,
      onGeneration({ progress: share, front }) {
        const best = front.length > 0 ? `, least waiting ${number(front[0].waiting, 1)} s` : '';
        progress.show(share, `${counted(front.length, 'plan')}${best}`);
      },
    });
    return { ...result, seed };
  } finally {
    progress.stop();
  }
}

export async function run(feedPath: string, countsPath: string, flags: SearchFlags): Promise<void> {
  const { out = [] } = flags;
  for (const path of out) await checkOutput(path, [feedPath, countsPath, flags.aliases ?? feedPath]);
  const { problem, source, warnings } = await readProblem(feedPath, countsPath, flags);
  const searched = await search(problem, flags);
  const { outcome, timetable } = outcomeOf(prepareStudy(problem), searched, flags);
  if (flags.json) printJson({ ...outcome, warnings });
  else printOutcome(outcome);

  const { network } = problem;
  const blocks = outcome.services.map(({ block }) => block);
  const written = await Promise.allSettled(
    out.map(async (path) => {
      const content = isZip(path)
        ? await writeGtfs({ source, network, timetable, blocks })
        : timetableCsv(network, timetable, blocks);
      await writeOutput(path, content);
      note(`Wrote ${path}.`);
    }),
  );
  for (const attempt of written) if (attempt.status === 'rejected') throw attempt.reason;
}
