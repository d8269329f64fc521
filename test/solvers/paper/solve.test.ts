import { describe, expect, test } from 'vitest';
import { checkPaperTimetable } from '../../../src/models/paper/check.ts';
import { evaluatePaper } from '../../../src/models/paper/evaluate.ts';
import { paperExperiment } from '../../../src/models/paper/example.ts';
import type { PaperProblem } from '../../../src/models/paper/problem.ts';
import { checkPaperRun, solvePaper } from '../../../src/solvers/paper/solve.ts';
import type { SolverSettings } from '../../../src/solvers/solver.ts';
import { packSync, unpackSync } from '../../../src/store/codec.ts';
import { generatedLine, hypervolumeShare } from '../../support/paper.ts';

const routeAb = (services: number) => paperExperiment({ route: 'ab', services }, 2);

function record(problem: PaperProblem, settings: SolverSettings, resume?: unknown) {
  return Array.from(solvePaper(problem, settings, { resume }), ({ plans, checkpoint, ...generation }) => ({
    ...generation,
    plans: plans(),
    checkpoint: packSync(checkpoint()),
  }));
}

const last = (problem: PaperProblem, settings: SolverSettings) => [...solvePaper(problem, settings)].pop();

describe.each([
  { solver: 'MOPSO', problem: routeAb(5), proof: 'none' },
  { solver: 'AUTO', problem: generatedLine(8, 16, 1), proof: 'none' },
  { solver: 'EXACT', problem: generatedLine(12, 8, 1), proof: 'proven' },
] as const)('$solver', ({ solver, problem, proof }) => {
  const settings = { solver, seed: 3, particles: 30, generations: 12 };
  const generations = record(problem, settings);

  test('counts its generations from 1, and claims a proof only at the end', () => {
    expect(generations.length).toBeGreaterThan(2);
    for (const [before, { index, progress, proof: claimed }] of generations.entries()) {
      const isLast = index === generations.length;
      expect(index).toBe(before + 1);
      expect(progress).toBeGreaterThan(generations[before - 1]?.progress ?? 0);
      expect(progress === 1).toBe(isLast);
      expect(claimed.kind).toBe(isLast ? proof : 'none');
    }
  });

  test('gives valid plans whose figures are those of the plain evaluator', () => {
    for (const { plans, front } of generations) {
      expect(plans).toMatchObject(front);
      for (const { timetable, waiting, occupancy } of plans) {
        checkPaperTimetable(problem, timetable);
        const plain = evaluatePaper(problem, timetable);
        expect(Math.hypot(plain.waiting - waiting, plain.occupancy - occupancy)).toBeLessThan(1e-12);
      }
    }
  });

  test('goes on from a stored checkpoint exactly as it would have', () => {
    const visible = ({ checkpoint: _, ...generation }) => generation;
    for (const stop of [2, generations.length]) {
      const resumed = record(problem, settings, unpackSync(generations[stop - 1].checkpoint));
      expect(resumed.map(visible)).toEqual(generations.slice(stop).map(visible));
    }
  });

  test('is not disturbed by being asked for its plans', () => {
    expect(last(problem, settings).plans()).toEqual(generations.at(-1).plans);
  });
});

test('MOPSO comes within 1% of the exact front', () => {
  const { front, index, evaluations } = last(routeAb(6), { solver: 'MOPSO', seed: 1 });
  expect([index, evaluations]).toEqual([500, 100_000]);
  expect(hypervolumeShare(front, last(routeAb(6), { solver: 'EXACT', seed: 1 }).front)).toBeGreaterThan(0.99);
});

test('AUTO proves a small front, and comes close to the exact one where it only searches', () => {
  expect(last(routeAb(6), { solver: 'AUTO', seed: 1 }).proof.kind).toBe('proven');
  const { front, proof } = last(routeAb(10), { solver: 'AUTO', seed: 1 });
  expect(proof.kind).toBe('none');
  expect(hypervolumeShare(front, last(routeAb(10), { solver: 'EXACT', seed: 1 }).front)).toBeGreaterThan(
    0.999,
  );
});

test.each(['AUTO', 'MOPSO', 'EXACT'] as const)('%s ends at once when nothing is free', (solver) => {
  const generations = record({ ...routeAb(60), capacities: [70, 70] }, { solver, seed: 1 });
  expect(generations).toMatchObject([{ proof: { kind: 'proven' }, plans: [{ model: 'paper' }] }]);
});

test.each([
  [routeAb(20), { solver: 'EXACT' }, 'TOO_LARGE', '7^20'],
  [generatedLine(120, 100, 1), { particles: 1000 }, 'TOO_LARGE', 'particles, not 1000'],
  [routeAb(61), {}, 'BAD_INPUT', 'more services'],
] as const)('run %# is refused before it starts', (problem, settings, code, text) => {
  expect(() => checkPaperRun(problem, { solver: 'MOPSO', seed: 1, ...settings })).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(text) }),
  );
});

test('the largest problem that the model takes can be searched with the default settings', () => {
  const problem = { ...generatedLine(120, 240, 1), periodMinutes: 1440 };
  const [first] = solvePaper(problem, { solver: 'AUTO', seed: 1 });
  expect(first.front.length).toBeGreaterThan(1);
});
