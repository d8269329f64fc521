import fc from 'fast-check';
import { expect, it } from 'vitest';
import { countDemand } from '../../../src/models/flow/counted.ts';
import { evaluateFlow } from '../../../src/models/flow/evaluate.ts';
import { demandOf, demandRow, totalPassengers } from '../../../src/transit/demand.ts';
import { todaysTimetable } from '../../../src/transit/timetable.ts';
import { demandFrom, networkOf } from '../../support/networks.ts';
import { randomDemand, randomNetwork } from '../../support/random-networks.ts';

it('clips a row to the departures that its passengers would board, and says who is outside', () => {
  const network = networkOf(`red A 7:00 B 7:05
    red A 7:15 B 7:20 C 7:25 every=15 until=7:30
    red A 7:55 B 8:00`);
  const rows = 'A C 7:00-8:00 60\n A C 9:00-10:00 1\n A A 7:00-8:00 2\n C A 7:00-8:00 4\n A B 7:00-7:30 0';
  expect(countDemand(network, demandFrom(network, rows))).toEqual({
    counted: demandFrom(network, 'A C 7:15-7:30 15'),
    outside: { sameStation: 2, noRoute: 4, beforeFirst: 15, afterLast: 31 },
  });
});

it('counts just those whom today’s timetable would deliver, given room, and loses nobody', () => {
  const check = (seed: number) => {
    const network = randomNetwork(seed, { stations: seed % 10 ? 6 : 90, varied: true, awkward: true });
    const demand = randomDemand(network, seed, 200);
    const { counted, outside } = countDemand(network, demand);
    const left = Object.values(outside).reduce((sum, passengers) => sum + passengers);
    expect(totalPassengers(counted) + left).toBeCloseTo(totalPassengers(demand), 6);

    const roomy = todaysTimetable(network, 1e9);
    expect(evaluateFlow(network, counted, roomy).stranded).toBe(0);
    const rows = Array.from(demand.origin, (_, row) => demandRow(demand, row));
    const travelling = demandOf(rows.filter((row) => row.origin !== row.destination));
    expect(evaluateFlow(network, travelling, roomy).stranded).toBeCloseTo(
      outside.noRoute + outside.afterLast,
      6,
    );
  };
  fc.assert(fc.property(fc.nat(), check), { seed: 1, numRuns: 50 });
});
