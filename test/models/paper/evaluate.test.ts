import { describe, expect, test } from 'vitest';
import { evaluatePaper } from '../../../src/models/paper/evaluate.ts';
import { evenTimetable } from '../../../src/models/paper/even.ts';
import { paperExperiment } from '../../../src/models/paper/example.ts';
import { PUBLISHED } from '../../../src/models/paper/published.ts';

describe.each(PUBLISHED)('route $route with $services services', (published) => {
  const near = (ours: number, printed: number, tolerance = 0.001) =>
    expect(Math.abs(ours - printed)).toBeLessThanOrEqual(tolerance);

  test.each([1, 2] as const)('experiment %i gives the printed figures', (experiment) => {
    const printed = published[`experiment${experiment}`];
    const figures = evaluatePaper(paperExperiment(published, experiment), printed);
    near(figures.waiting, printed.waiting);
    near(figures.occupancy, printed.occupancy);
    near(figures.expectedWait, printed.expectedWait, 0.01);
    near(figures.averageHeadway, published.averageHeadway, 0.01);
  });

  test('the even timetable and Table 6 give the printed waiting', () => {
    const problem = paperExperiment(published, 2);
    const { capacities, waiting, evenWaiting } = published.combined;
    near(evaluatePaper(problem, evenTimetable(problem)).waiting, published.evenWaiting);
    near(evaluatePaper(problem, evenTimetable(problem, capacities)).waiting, evenWaiting);
    near(evaluatePaper(problem, { ...published.experiment1, capacities }).waiting, waiting);
  });
});

test('a full vehicle takes the same share of each group, and the rest wait for the next', () => {
  const od = [
    [0, 30, 10],
    [0, 0, 20],
    [0, 0, 0],
  ];
  const problem = { od, services: 2, capacities: [20, 80], from: 0, periodMinutes: 20 };
  // 4 and 2 arrive each minute, the expected wait is 5, and the closing headway 60.
  expect(evaluatePaper(problem, { departures: [5, 15], capacities: [20, 80] })).toEqual({
    loads: [
      [20, 20],
      [60, 40],
    ],
    leftBehind: [
      [20, 5],
      [0, 0],
    ],
    freeSeats: [
      [0, 0],
      [20, 40],
    ],
    occupancies: [
      [1, 1],
      [0.75, 0.5],
    ],
    occupancy: 0.8125,
    headways: [10],
    averageHeadway: 10,
    expectedWait: 5,
    waitingTimes: [
      [400, 150],
      [1200, 600],
    ],
    waiting: (2350 / 4 - 1) / ((40 + 4 * 9.5) * 60 - 1),
  });
});

test('the even timetable keeps to whole minutes when the services do not divide the period', () => {
  const problem = paperExperiment({ route: 'ab', services: 7 }, 1);
  expect(evenTimetable(problem).departures).toEqual([8, 17, 25, 34, 42, 51, 60]);
});
