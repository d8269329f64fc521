import { expect, test } from 'vitest';
import { Random } from '../../src/search/random.ts';
import { Repository } from '../../src/search/repository.ts';

const repositoryOf = (firsts: number[]) =>
  new Repository(firsts.map((first) => ({ first, second: 30 - first, position: Float64Array.of(first) })));

test('a cell of four leads a quarter as often as a cell of one', () => {
  const draw = repositoryOf([0, 10.1, 10.2, 10.3, 10.4, 30]).leaders();
  const random = new Random(1);
  const leaders = Array.from({ length: 18_000 }, () => Math.floor(draw(random).first));
  const share = (cell: number) => leaders.filter((leader) => leader === cell).length / leaders.length;
  expect(share(10)).toBeCloseTo(1 / 9, 1);
  expect(share(0)).toBeCloseTo(4 / 9, 1);
});

test('a full repository evicts from its densest cell', () => {
  const repository = repositoryOf([0, 4.999, 5.001, 10.1, 10.4, 10.8, 30]);
  repository.trim(5);
  expect(repository.members.map(({ first }) => Math.floor(first))).toEqual([0, 4, 5, 10, 30]);
  repository.trim(2);
  expect(repository.members.map(({ first }) => first)).toEqual([0, 30]);
});
