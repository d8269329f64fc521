import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { countDemand } from '../../../src/models/flow/counted.ts';
import { evaluateFlow } from '../../../src/models/flow/evaluate.ts';
import { lastArrival } from '../../../src/models/flow/totals.ts';
import { Random } from '../../../src/search/random.ts';
import { Ledger, ledgerDay } from '../../../src/solvers/network/ledger/ledger.ts';
import { todaysTimetable } from '../../../src/transit/timetable.ts';
import { demandFrom, networkOf } from '../../support/networks.ts';
import { randomDemand, randomNetwork } from '../../support/random-networks.ts';

function opened(ledger, network, counted, capacities, planningLoad = 1, cutToLoad = false) {
  ledger.open(ledgerDay(network, counted, capacities, planningLoad));
  const services = todaysTimetable(network, capacities.at(-1)).map((service) => ({
    ...service,
    handle: ledger.add(service, cutToLoad),
  }));
  ledger.settle();
  ledger.keep();
  return services;
}

describe('the ledger', () => {
  it('agrees with the plain evaluation through any run of kept and undone trials', () => {
    const ledger = new Ledger();
    const agrees = (seed, planningLoad) => {
      const network = randomNetwork(seed, { stations: 11, lines: 3, varied: true, awkward: true });
      const { counted } = countDemand(network, randomDemand(network, seed, 60));
      const random = new Random(seed);
      let services = opened(ledger, network, counted, [15, 60], planningLoad);
      for (let trial = 0; trial < 25; trial++) {
        const dropped = services.filter(() => random.next() < 0.1);
        const rest = services.filter((service) => !dropped.includes(service));
        for (const { handle } of dropped) ledger.drop(handle);
        // One copy of each template at most, since the ledger breaks ties by the template's id.
        const added = todaysTimetable(network, 0)
          .filter(({ template }) => !rest.some((other) => other.template === template) && random.next() < 0.6)
          .map(({ template, departure }) => {
            const service = {
              template,
              departure: departure + 60 * (random.below(9) - 4),
              capacity: random.pick([15, 60]),
            };
            return { ...service, handle: ledger.add(service, false) };
          });
        ledger.settle();
        if (random.next() < 0.5) ledger.undo();
        else {
          ledger.keep();
          services = [...rest, ...added];
        }

        const truth = evaluateFlow(network, counted, services, planningLoad);
        const totals = ledger.totals();
        const overtime = truth.stranded * (lastArrival(network, services) - lastArrival(network, []));
        expect(totals.waitingSeconds + overtime).toBeCloseTo(truth.waiting * truth.passengers, -1);
        expect(totals.leftBehind).toBeCloseTo(truth.leftBehind, 2);
        expect(totals.stranded).toBeCloseTo(truth.stranded, 2);
        expect(totals.placeSeconds).toBeCloseTo(truth.placeHours * 3600, 2);
      }
    };
    fc.assert(fc.property(fc.nat(), fc.constantFrom(1, 0.8), agrees), { seed: 1, numRuns: 100 });
  });

  it('offers the smallest size that carries each peak, and follows a change of loads', () => {
    const network = networkOf('red A 7:00 B 7:10 every=10 until=7:20');
    const { counted } = countDemand(network, demandFrom(network, 'A B 7:00-7:20 90'));
    const ledger = new Ledger();
    const [, middle] = opened(ledger, network, counted, [20, 50, 100], 1, true);
    expect(ledger.totals().placeSeconds).toBe((20 + 50 + 50) * 600);
    ledger.drop(middle.handle);
    ledger.settle();
    expect(ledger.totals().placeSeconds).toBe((20 + 100) * 600);
    ledger.undo();
    expect(ledger.totals().placeSeconds).toBe((20 + 50 + 50) * 600);
  });
});
