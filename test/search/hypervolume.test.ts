import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hypervolume } from '../../src/search/hypervolume.ts';

test('the hypervolume of whole points is the number of unit squares that they dominate', () => {
  const points = fc.array(fc.tuple(fc.nat(12), fc.nat(12)), { maxLength: 10 });
  const squares = Array.from({ length: 80 }, (_, index) => [index % 10, Math.floor(index / 10)]);
  fc.assert(
    fc.property(points, (points) => {
      const dominated = squares.filter(([x, y]) =>
        points.some(([first, second]) => first <= x && second <= y),
      );
      expect(hypervolume(points, [10, 8])).toBe(dominated.length);
    }),
    { seed: 1 },
  );
});
