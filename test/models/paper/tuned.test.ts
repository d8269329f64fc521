import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CapacityTree } from '../../../src/models/paper/capacity-tree.ts';
import { checkPaperTimetable } from '../../../src/models/paper/check.ts';
import { evaluatePaper } from '../../../src/models/paper/evaluate.ts';
import { PaperEvaluator } from '../../../src/models/paper/evaluator.ts';
import { departureWindows } from '../../../src/models/paper/windows.ts';
import { Random } from '../../../src/search/random.ts';
import { everyDepartures, paperProblems } from '../../support/paper.ts';

const randoms = fc.nat().map((seed) => new Random(seed));
const anyPath = (tree: CapacityTree, random: Random) => tree.path.map(() => random.below(tree.sizes.length));

test('the tuned evaluator agrees with the plain one, however often it is used', () => {
  fc.assert(
    fc.property(paperProblems({ services: 12, sizes: 5, minutesEach: 20 }), randoms, (problem, random) => {
      const evaluator = new PaperEvaluator(problem);
      for (let round = 0; round < 3; round++) {
        const windows = departureWindows(problem);
        const departures = windows.map(
          ({ earliest, latest }) => earliest + random.below(latest - earliest + 1),
        );
        const capacities = windows.map(() => random.pick(problem.capacities));
        for (const [service, capacity] of capacities.entries()) evaluator.loader.run(service, capacity);
        const plain = evaluatePaper(problem, { departures, capacities });
        expect(evaluator.waiting(Int32Array.from(departures))).toBeCloseTo(plain.waiting, 12);
        expect(evaluator.occupancy()).toBeCloseTo(plain.occupancy, 12);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('no times beat those that the tree sets for its sizes', () => {
  fc.assert(
    fc.property(paperProblems({ services: 5, sizes: 4, minutesEach: 5 }), randoms, (problem, random) => {
      const tree = new CapacityTree(problem);
      const timetable = tree.timetable(anyPath(tree, random));
      const waitings = everyDepartures(problem).map(
        (departures) => evaluatePaper(problem, { ...timetable, departures }).waiting,
      );
      checkPaperTimetable(problem, timetable);
      expect(evaluatePaper(problem, timetable).waiting).toBeCloseTo(Math.min(...waitings), 12);
      expect(tree.waiting()).toBeCloseTo(Math.min(...waitings), 12);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('the bounds at every depth hold for the whole plan', () => {
  fc.assert(
    fc.property(paperProblems({ services: 10, sizes: 4, minutesEach: 15 }), randoms, (problem, random) => {
      const tree = new CapacityTree(problem);
      const path = anyPath(tree, random);
      const plan = evaluatePaper(problem, tree.timetable(path));
      for (const depth of path.keys()) {
        tree.follow(path, depth);
        expect(tree.waiting()).toBeLessThanOrEqual(plan.waiting + 1e-12);
        expect(tree.occupancy()).toBeGreaterThanOrEqual(plan.occupancy - 1e-12);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
