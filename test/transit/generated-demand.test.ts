import { expect, it } from 'vitest';
import { countDemand } from '../../src/models/flow/counted.ts';
import { evaluateFlow } from '../../src/models/flow/evaluate.ts';
import { totalPassengers } from '../../src/transit/demand.ts';
import { generateDemand } from '../../src/transit/generated-demand.ts';
import { todaysTimetable } from '../../src/transit/timetable.ts';
import { networkOf, stationOf } from '../support/networks.ts';

const network = networkOf(`red A 6:00 B 6:05 C 6:10 D 6:15 E 6:20 every=10 until=21:00
  red E 6:00 D 6:05 C 6:10 B 6:15 A 6:20 every=10 until=21:00
  blue V 6:00 W 6:05 C 6:10 X 6:15 Y 6:20 every=60 until=21:00
  blue Y 6:00 X 6:05 C 6:10 W 6:15 V 6:20 every=60 until=21:00`);
const recipe = { seed: 1, passengers: 5000 };

it('gives the passengers asked for, the same for one seed and others for another', () => {
  const demand = generateDemand(network, recipe);
  expect(totalPassengers(demand)).toBeCloseTo(5000);
  expect(generateDemand(network, recipe)).toEqual(demand);
  expect(generateDemand(network, { ...recipe, seed: 2 })).not.toEqual(demand);
});

it('has peaks, follows the service on offer, and has a few change lines', () => {
  const { counted, outside } = countDemand(network, generateDemand(network, recipe));
  const { byHour, byLine, transfers } = evaluateFlow(network, counted, todaysTimetable(network, 1000));
  expect(outside).toMatchObject({ sameStation: 0, noRoute: 0 });
  expect(Math.min(byHour[8].passengers, byHour[17].passengers)).toBeGreaterThan(byHour[13].passengers);
  expect(byHour[13].passengers).toBeGreaterThan(byHour[20].passengers);
  expect(byLine[0].passengers).toBeGreaterThan(byLine[1].passengers);
  const changing = transfers.reduce((sum, transfer) => sum + transfer.passengers, 0);
  expect(changing).toBeGreaterThan(0);
  expect(changing).toBeLessThan(2500);
});

it('keeps to the chosen lines', () => {
  const { origin, destination } = generateDemand(network, { ...recipe, lines: [1] });
  const blue = [...'VWCXY'].map((code) => stationOf(network, code));
  expect(new Set([...origin, ...destination])).toEqual(new Set(blue));
});

it('refuses a recipe that can give nobody', () => {
  expect(() => generateDemand(network, { ...recipe, passengers: 0 })).toThrow('above 0');
  expect(() => generateDemand(network, { ...recipe, lines: [] })).toThrow('No service runs');
});
