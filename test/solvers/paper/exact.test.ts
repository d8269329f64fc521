import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CapacityTree } from '../../../src/models/paper/capacity-tree.ts';
import { paperExperiment } from '../../../src/models/paper/example.ts';
import type { PaperProblem } from '../../../src/models/paper/problem.ts';
import { PUBLISHED } from '../../../src/models/paper/published.ts';
import { topsis } from '../../../src/search/topsis.ts';
import { solvePaper } from '../../../src/solvers/paper/solve.ts';
import type { FrontPoint } from '../../../src/solvers/solver.ts';
import { bruteForceFront, everyCombination, nonDominated, paperProblems } from '../../support/paper.ts';

const exact = (problem: PaperProblem) => [...solvePaper(problem, { solver: 'EXACT', seed: 1 })].pop();

const closeTo = (front: FrontPoint[]) =>
  front.map(({ waiting, occupancy }) => ({
    waiting: expect.closeTo(waiting, 10),
    occupancy: expect.closeTo(occupancy, 10),
  }));

test('the front is that of brute force', () => {
  fc.assert(
    fc.property(paperProblems({ services: 4, sizes: 3, minutesEach: 4 }), (problem) => {
      expect(exact(problem)).toMatchObject({
        front: closeTo(bruteForceFront(problem)),
        proof: { kind: 'proven' },
      });
    }),
    { seed: 1, numRuns: 70 },
  );
});

test('in trees too deep for brute force, pruning loses no point', () => {
  fc.assert(
    fc.property(paperProblems({ services: 8, sizes: 4, minutesEach: 12 }), (problem) => {
      const tree = new CapacityTree(problem);
      const leaves = everyCombination(Array(problem.services).fill([...tree.sizes.keys()])).map((path) => {
        tree.follow(Uint8Array.from(path));
        return { waiting: tree.waiting(), occupancy: tree.occupancy() };
      });
      expect(exact(problem).front).toEqual(closeTo(nonDominated(leaves)));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each(PUBLISHED)(
  "TOPSIS picks the paper's plans on route $route with $services services",
  (published) => {
    for (const experiment of [1, 2] as const) {
      const plans = exact(paperExperiment(published, experiment)).plans();
      const pick = topsis(
        plans.map(({ waiting, occupancy }) => [1 - occupancy, waiting]),
        [0.5, 0.5],
      );
      const { departures, capacities } = published[`experiment${experiment}`];
      expect(plans[pick].timetable).toEqual({ departures, capacities });
    }
  },
);

test("most of the tree's leaves are never scored", () => {
  expect(exact(paperExperiment({ route: 'ab', services: 8 }, 2)).evaluations).toBeLessThan(7 ** 8 / 10);
});
