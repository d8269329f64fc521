import { expect, test } from 'vitest';
import { paperExample } from '../../../src/models/paper/example.ts';
import { lineDemand } from '../../../src/models/paper/line-demand.ts';
import { demandOf } from '../../../src/transit/demand.ts';
import type { Network } from '../../../src/transit/network.ts';
import { HOUR } from '../../../src/transit/time.ts';

/** A line for each list of stations, with no services. */
const networkOf = (...lines: number[][]): Network => ({
  ...paperExample().network,
  services: [],
  patterns: lines.map((stations, line) => ({ line, stations, direction: 0, noPickUp: [], noDropOff: [] })),
});
const row = (origin: number, destination: number, hour = 7) => ({
  origin,
  destination,
  from: hour * HOUR,
  to: (hour + 1) * HOUR,
  passengers: 60,
});

test("the paper's two routes carry those who change at C", () => {
  const { network, demand } = paperExample();
  expect(lineDemand(network, demand, 0)).toEqual([
    [0, 120, 100, 80],
    [0, 0, 120, 60],
    [0, 0, 0, 50],
    [0, 0, 0, 0],
  ]);
  expect(lineDemand(network, demand, 1)).toEqual([
    [0, 120, 60, 80],
    [0, 0, 150, 60],
    [0, 0, 0, 60],
    [0, 0, 0, 0],
  ]);
});

test('a long direct ride beats a short one with a transfer, unless it takes nobody on there', () => {
  const network = networkOf([0, 1], [1, 4], [0, 2, 3, 4]);
  expect(lineDemand(network, demandOf([row(0, 4)]), 0)[0][1]).toBe(0);
  network.patterns[2].noPickUp = [0];
  expect(lineDemand(network, demandOf([row(0, 4)]), 0)[0][1]).toBe(60);
});

test('a walk joins two lines, and a pair with no route rides nowhere', () => {
  const network = networkOf([0, 1], [2, 3]);
  expect(lineDemand(network, demandOf([row(0, 3)]), 0)[0][1]).toBe(0);
  network.walks = [{ from: 1, to: 2, seconds: 60 }];
  expect(lineDemand(network, demandOf([row(0, 3)]), 0)[0][1]).toBe(60);
  expect(lineDemand(network, demandOf([row(0, 3)]), 1)[0][1]).toBe(60);
});

test('lines that share a leg divide its passengers by their services', () => {
  const network = networkOf([0, 1], [0, 1, 2]);
  network.services = paperExample().network.services.slice(1, 5);
  expect(lineDemand(network, demandOf([row(0, 1)]), 0)[0][1]).toBe(45);
  expect(lineDemand(network, demandOf([row(0, 1)]), 1)[0][1]).toBe(15);
});

test('on a loop, passengers alight at the second call', () => {
  expect(lineDemand(networkOf([0, 1, 0]), demandOf([row(1, 0), row(0, 0)]), 0)).toEqual([
    [0, 0, 0],
    [0, 0, 60],
    [0, 0, 0],
  ]);
});

test('demand that varies through the day is cut to the period, and a single matrix is not', () => {
  const network = networkOf([0, 1]);
  const period = { from: 8 * HOUR, to: 8.5 * HOUR };
  expect(lineDemand(network, demandOf([row(0, 1, 7), row(0, 1, 8)]), 0, period)[0][1]).toBe(30);
  expect(lineDemand(network, demandOf([row(0, 1, 7)]), 0, period)[0][1]).toBe(60);
});
