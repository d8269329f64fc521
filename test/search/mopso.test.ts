import { describe, expect, test } from 'vitest';
import { Front } from '../../src/search/front.ts';
import { hypervolume } from '../../src/search/hypervolume.ts';
import { Mopso, type SearchSpace } from '../../src/search/mopso.ts';

const kita: SearchSpace = {
  lower: [0, 0],
  upper: [7, 7],
  evaluate: ([x, y]) => ({
    first: x * x - y,
    second: -(x / 2 + y + 1),
    violation: Math.max(0, x / 6 + y - 6.5) + Math.max(0, x / 2 + y - 7.5) + Math.max(0, 5 * x + y - 30),
  }),
};

const kursawe: SearchSpace = {
  lower: [-5, -5, -5],
  upper: [5, 5, 5],
  evaluate: (x) => ({
    first: -10 * (Math.exp(-0.2 * Math.hypot(x[0], x[1])) + Math.exp(-0.2 * Math.hypot(x[1], x[2]))),
    second: x.reduce((sum, value) => sum + Math.abs(value) ** 0.8 + 5 * Math.sin(value ** 3), 0),
    violation: 0,
  }),
};

/** A wide valley at y = 0.6 hides the narrow, deeper one at y = 0.2. */
const deb: SearchSpace = {
  lower: [0.1, 0.1],
  upper: [1, 1],
  evaluate: ([x, y]) => ({
    first: x,
    second: (2 - Math.exp(-(((y - 0.2) / 0.004) ** 2)) - 0.8 * Math.exp(-(((y - 0.6) / 0.4) ** 2))) / x,
    violation: 0,
  }),
};

const steps = (from: number, to: number, count: number) =>
  Array.from({ length: count + 1 }, (_, step) => from + ((to - from) * step) / count);

/** Positions that include, or closely sample, each function's known best set. */
const KNOWN = [
  { name: 'Kita', space: kita, positions: steps(0, 3, 2000).map((x) => [x, 6.5 - x / 6]) },
  { name: 'Deb', space: deb, positions: steps(0.1, 1, 2000).map((x) => [x, 0.2]) },
  {
    name: 'Kursawe',
    space: kursawe,
    positions: steps(-1.2, 0, 60).flatMap((x) =>
      steps(-1.2, 0, 60).flatMap((y) => steps(-1.2, 0, 60).map((z) => [x, y, z])),
    ),
  },
];

function finish(mopso: Mopso) {
  while (!mopso.done) mopso.step();
  return mopso.repository.members;
}

describe.each(KNOWN)('on the function of $name', ({ space, positions }) => {
  const known = new Front();
  for (const position of positions) known.add(space.evaluate(Float64Array.from(position)));
  const [start, end] = [known.members[0], known.members[known.members.length - 1]];
  const area = (members: typeof known.members) =>
    hypervolume(
      members.map(({ first, second }) => [first, second]),
      [end.first + (end.first - start.first) / 10, start.second + (start.second - end.second) / 10],
    );

  test.each([1, 2, 3])('seed %i comes within 1% of the known front', (seed) => {
    const members = finish(new Mopso(space, { particles: 100, generations: 200, seed }));
    expect(Math.abs(area(members) / area(known.members) - 1)).toBeLessThan(0.01);
    expect(members.length).toBeLessThanOrEqual(200);
    for (const { position, first, second } of members) {
      expect(space.evaluate(position)).toEqual({ first, second, violation: 0 });
    }
  });
});

test('a search resumed from a checkpoint ends as an undisturbed one does', () => {
  const settings = { particles: 20, generations: 30, seed: 7, repositorySize: 15, redrawRate: 0.1 };
  const whole = new Mopso(kursawe, settings);
  for (let step = 0; step < 11; step++) whole.step();
  const checkpoint = whole.checkpoint();
  const members = finish(whole);
  expect(finish(new Mopso(kursawe, settings, structuredClone(checkpoint)))).toEqual(members);
  expect(finish(new Mopso(kursawe, { ...settings, seed: 8 }))).not.toEqual(members);
});

const needle: SearchSpace = {
  lower: [0, 0, 0],
  upper: [1, 1, 1],
  evaluate: ([x, y, z]) => ({
    first: x,
    second: -x,
    violation: Math.max(0, Math.hypot(y - 0.3, z - 0.7) - 0.002),
  }),
};

test('a swarm that starts outside the constraints follows the violation into them', () => {
  const mopso = new Mopso(needle, { particles: 30, generations: 100, seed: 1 });
  mopso.step();
  expect(mopso.repository.members).toEqual([]);
  expect(finish(mopso).length).toBeGreaterThan(10);
});

test('the first generation holds the given starts', () => {
  const members = finish(
    new Mopso(needle, { particles: 5, generations: 1, seed: 1, starts: [[0.5, 0.3, 0.7]] }),
  );
  expect(members.map(({ position }) => [...position])).toEqual([[0.5, 0.3, 0.7]]);
});
