import { expect, test } from 'vitest';
import { topsis } from '../../src/search/topsis.ts';

const FRONT: [number, number][] = [
  [0, 10],
  [3, 3],
  [10, 0],
];

test('equal weights pick the knee', () => {
  expect(topsis(FRONT, [0.5, 0.5])).toBe(1);
});

test('a heavy weight picks the best in its column', () => {
  expect(topsis(FRONT, [0.9, 0.1])).toBe(0);
  expect(topsis(FRONT, [0, 1])).toBe(2);
});

test("a column's unit does not matter", () => {
  expect(
    topsis(
      FRONT.map(([first, second]) => [first * 1e200, second]),
      [0.5, 0.5],
    ),
  ).toBe(1);
});

test('columns are divided by their norm, not their range', () => {
  expect(
    topsis(
      [
        [100, 2],
        [101, 1],
      ],
      [0.9, 0.1],
    ),
  ).toBe(1);
});

test('a single point, a column of zeros and an empty list all have an answer', () => {
  expect(topsis([[0, 0]], [0.5, 0.5])).toBe(0);
  expect(
    topsis(
      [
        [0, 2],
        [0, 1],
      ],
      [0.5, 0.5],
    ),
  ).toBe(1);
  expect(topsis([], [0.5, 0.5])).toBe(-1);
});
