import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Front } from '../../src/search/front.ts';

test.each([1, 1e9])('a front holds each non-dominated point once, in order, at a scale of %d', (scale) => {
  const figure = fc.nat(8).map((value) => value * scale);
  fc.assert(
    fc.property(fc.array(fc.record({ first: figure, second: figure })), (points) => {
      const front = new Front();
      for (const point of points) front.add(point);
      const sorted = points.toSorted((a, b) => a.first - b.first || a.second - b.second);
      const kept = sorted.filter((point, index) =>
        sorted.slice(0, index).every(({ second }) => second > point.second),
      );
      expect(front.members).toEqual(kept);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a difference in the last digit makes no new point, and saves no old one', () => {
  const front = new Front([{ first: 0.1 + 0.2, second: 1 }]);
  front.add({ first: 0.3, second: 2 });
  expect(front.members).toEqual([{ first: 0.1 + 0.2, second: 1 }]);
  front.add({ first: 0.3 + 1e-15, second: 0 });
  expect(front.members.map(({ second }) => second)).toEqual([0]);
});

test('the member that adds the least area goes first, and the ends go last', () => {
  const front = new Front([0, 1, 5, 10].map((first) => ({ first, second: 10 - first })));
  front.dropLeastUseful();
  expect(front.members.map(({ first }) => first)).toEqual([0, 5, 10]);
  front.dropLeastUseful();
  expect(front.members.map(({ first }) => first)).toEqual([0, 10]);
});
