import { afterAll, expect, test } from 'vitest';
import { optimise } from '../../src/runs/optimise.ts';
import { openRuns } from '../../src/runs/service.ts';
import { startWorker } from '../../src/runs/worker.ts';
import { solve } from '../../src/solvers/solve.ts';
import type { Plan, Problem, SolverSettings } from '../../src/solvers/solver.ts';
import { packSync, unpackSync } from '../../src/store/codec.ts';
import { plansOfRuns, readFronts } from '../../src/store/runs/plans.ts';
import { openTestDatabase } from '../support/database.ts';
import { generatedLine } from '../support/paper.ts';
import { collect, scriptedProblem, scriptedThread, shuttleProblem } from '../support/runs.ts';

const database = await openTestDatabase();
const { db } = database;
const runs = openRuns(database);
const worker = await startWorker(database);
afterAll(() => Promise.all([worker.stop(), runs.close()]).then(database.close));

const line = (services: number): Problem => ({ model: 'paper', paper: generatedLine(5, services, 1) });
const short = { seed: 7, particles: 12, generations: 8 };
const CASES: [string, Problem, SolverSettings][] = [
  ['paper MOPSO', line(6), { solver: 'MOPSO', ...short }],
  ['paper EXACT', line(5), { solver: 'EXACT', seed: 7 }],
  ['paper AUTO', line(16), { solver: 'AUTO', ...short }],
  ['flow MOPSO', shuttleProblem(), { solver: 'MOPSO', ...short }],
  ['flow AUTO', shuttleProblem(), { solver: 'AUTO', seed: 7, generations: 3 }],
];

/** The solver on its own, from the start or from a stored checkpoint. */
async function bare(problem: Problem, settings: SolverSettings, checkpoint?: Uint8Array) {
  const generations = [];
  const checkpoints = [];
  let lastPlans: Plan[] = [];
  const resume = checkpoint && unpackSync(checkpoint);
  for await (const step of solve(problem, settings, { resume })) {
    const { index, evaluations, hypervolume, progress, proof, front } = step;
    const points = front.map(({ waiting, occupancy }) => ({ waiting, occupancy }));
    generations.push({ index, evaluations, hypervolume, progress, proof, front: points });
    checkpoints.push(packSync(step.checkpoint()));
    lastPlans = step.plans();
  }
  return { generations, checkpoints, lastPlans };
}

test.each(CASES)('%s: a stored run is exactly what the solver gives', async (_, problem, settings) => {
  const expected = await bare(problem, settings);
  const { id } = await runs.start(db, { problem, settings });
  expect(await collect(runs.generations(id, 0))).toEqual(expected.generations);
  const keys = (await readFronts(db, [id])).get(id)?.map(({ key }) => key) ?? [];
  const stored = await plansOfRuns(db, [id], keys);
  expect(keys.length).toBeGreaterThan(0);
  expect(keys.map((key) => stored.find((row) => row.key === key)?.plan)).toEqual(expected.lastPlans);
});

test.each(CASES)(
  '%s: a stored checkpoint goes on exactly as the search did',
  async (_, problem, settings) => {
    const { generations, checkpoints } = await bare(problem, settings);
    for (const done of new Set([1, Math.ceil(generations.length / 2), generations.length])) {
      expect((await bare(problem, settings, checkpoints[done - 1])).generations).toEqual(
        generations.slice(done),
      );
    }
  },
);

test('optimise gives the same with no database', async () => {
  const [, problem, settings] = CASES[3];
  const { generations, lastPlans } = await bare(problem, settings);
  const seen: unknown[] = [];
  const result = await optimise(problem, settings, { onGeneration: (generation) => seen.push(generation) });
  expect(result).toMatchObject({ plans: lastPlans, last: generations.at(-1), interrupted: false });
  expect(seen).toEqual(generations);
});

test('optimise keeps the best so far when interrupted inside a step', async () => {
  const interrupt = new AbortController();
  const result = await optimise(scriptedProblem({ fault: { kind: 'hang', at: 2 } }), CASES[0][2], {
    thread: scriptedThread,
    signal: interrupt.signal,
    onGeneration: () => interrupt.abort(),
  });
  expect(result).toMatchObject({ interrupted: true, plans: [{ timetable: { departures: [1] } }] });
});

test("optimise throws the solver's refusal with its code", async () => {
  const refusing = scriptedProblem({ fault: { kind: 'refuse', at: 1 } });
  await expect(optimise(refusing, CASES[0][2], { thread: scriptedThread })).rejects.toMatchObject({
    name: 'HeadwiseError',
    code: 'INFEASIBLE',
  });
});
