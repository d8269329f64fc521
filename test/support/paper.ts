import fc from 'fast-check';
import { evaluatePaper } from '../../src/models/paper/evaluate.ts';
import type { PaperProblem } from '../../src/models/paper/problem.ts';
import { departureWindows } from '../../src/models/paper/windows.ts';
import { hypervolume } from '../../src/search/hypervolume.ts';
import { Random } from '../../src/search/random.ts';
import type { FrontPoint } from '../../src/solvers/solver.ts';

/** A generated line with seven sizes, of which the fifth about carries one batch over the busiest link. */
export function generatedLine(stations: number, services: number, seed: number): PaperProblem {
  const random = new Random(seed);
  const od = Array.from({ length: stations }, (_, origin) =>
    Array.from({ length: stations }, (_, destination) =>
      destination > origin ? (random.next() * 2800) / stations ** 2 : 0,
    ),
  );
  return {
    od,
    services,
    capacities: [70, 140, 210, 280, 350, 420, 490],
    from: 0,
    periodMinutes: 10 * services,
  };
}

/** Round numbers make ties, empty stations and windows of unequal length common. */
export const paperProblems = (most: { services: number; sizes: number; minutesEach: number }) =>
  fc
    .record({
      stations: fc.integer({ min: 2, max: 6 }),
      cells: fc.array(
        fc.oneof(
          fc.constantFrom(0, 0, 10, 20),
          fc.integer({ min: 1, max: 400 }).map((n) => n / 7),
        ),
        {
          minLength: 36,
          maxLength: 36,
        },
      ),
      services: fc.integer({ min: 2, max: most.services }),
      spareMinutes: fc.nat(),
      capacities: fc.array(fc.constantFrom(5, 10, 20, 30, 47, 80, 150, 400), {
        minLength: 1,
        maxLength: most.sizes,
      }),
    })
    .map(({ stations, cells, services, spareMinutes, capacities }): PaperProblem => {
      const od = Array.from({ length: stations }, (_, origin) =>
        cells
          .slice(6 * origin, 6 * origin + stations)
          .map((cell, destination) => (destination > origin ? cell : 0)),
      );
      const periodMinutes = services + (spareMinutes % (services * (most.minutesEach - 1) + 1));
      return { od, services, capacities, from: 0, periodMinutes };
    })
    .filter(({ od }) => od.flat().some(Boolean));

export const everyCombination = (choices: number[][]): number[][] =>
  choices.reduce<number[][]>(
    (heads, values) => heads.flatMap((head) => values.map((value) => [...head, value])),
    [[]],
  );

export const everyDepartures = (problem: PaperProblem) =>
  everyCombination(
    departureWindows(problem).map(({ earliest, latest }) =>
      Array.from({ length: latest - earliest + 1 }, (_, offset) => earliest + offset),
    ),
  );

/** The oracle: the plain evaluator on every timetable there is, sharing nothing with the solvers. */
export function bruteForceFront(problem: PaperProblem): FrontPoint[] {
  const times = everyDepartures(problem);
  return nonDominated(
    everyCombination(Array(problem.services).fill(problem.capacities)).flatMap((capacities) =>
      times.map((departures) => evaluatePaper(problem, { departures, capacities })),
    ),
  );
}

/** By rising waiting. Figures that differ only by rounding count as equal. */
export function nonDominated(points: FrontPoint[]): FrontPoint[] {
  const front: FrontPoint[] = [];
  for (const { waiting, occupancy } of points.toSorted((a, b) => a.waiting - b.waiting)) {
    const previous = front.at(-1);
    if (previous && occupancy <= previous.occupancy + 1e-12) continue;
    if (previous && waiting <= previous.waiting + 1e-12) front.pop();
    front.push({ waiting, occupancy });
  }
  return front;
}

/** A front's hypervolume over that of `best`, both up to a tenth of `best`'s range beyond its worst values. */
export function hypervolumeShare(front: FrontPoint[], best: FrontPoint[]): number {
  const beyond = (values: number[]) => Math.max(...values) + (Math.max(...values) - Math.min(...values)) / 10;
  const area = (points: FrontPoint[]) =>
    hypervolume(
      points.map(({ waiting, occupancy }) => [waiting, -occupancy]),
      [beyond(best.map(({ waiting }) => waiting)), beyond(best.map(({ occupancy }) => -occupancy))],
    );
  return area(front) / area(best);
}
