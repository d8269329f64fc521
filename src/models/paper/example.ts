import { type Demand, demandOf } from '../../transit/demand.ts';
import { DEFAULT_CHANGE_SECONDS, type Network, type Service } from '../../transit/network.ts';
import { HOUR, MINUTE } from '../../transit/time.ts';
import { lineDemand } from './line-demand.ts';
import type { PaperProblem } from './problem.ts';

const STATIONS = ['A', 'B', 'C', 'D', 'E'];

/** The paper's Table 2, but with the 60 passengers from C to A that its results use, where it prints 50. */
const PASSENGERS = [
  [0, 100, 50, 70, 80],
  [0, 0, 0, 0, 50],
  [60, 20, 0, 80, 60],
  [60, 0, 0, 0, 0],
  [80, 100, 20, 60, 0],
];

/** The run times are assumed, not the paper's. They enter neither of the paper model's objectives. */
const ROUTES = [
  { code: 'ab', stations: ['A', 'C', 'B', 'E'], runMinutes: [10, 8, 7] },
  { code: 'ba', stations: ['E', 'C', 'D', 'A'], runMinutes: [10, 8, 7] },
];

const DWELL_SECONDS = 30;
const FROM = 7 * HOUR;
const PERIOD_MINUTES = 60;
const CAR_PLACES = 70;
const MOST_CARS = 7;

/** The network of Hartmann Tolić, Nyarko and Ceder (2020), with the even timetable of four services. */
export function paperExample(): { network: Network; demand: Demand } {
  const network: Network = {
    name: "The paper's network (run times assumed)",
    date: null,
    stations: STATIONS.map((name) => ({
      code: name,
      name,
      aliases: [],
      changeSeconds: DEFAULT_CHANGE_SECONDS,
    })),
    lines: ROUTES.map(({ code, stations }, line) => ({
      code,
      name: stations.join('–'),
      returnLine: 1 - line,
    })),
    patterns: ROUTES.map(({ stations }, line) => ({
      line,
      stations: stations.map((name) => STATIONS.indexOf(name)),
      direction: line,
      noPickUp: [],
      noDropOff: [],
    })),
    services: ROUTES.flatMap(evenServices),
    walks: [],
  };
  const to = FROM + PERIOD_MINUTES * MINUTE;
  const rows = PASSENGERS.flatMap((row, origin) =>
    row.map((passengers, destination) => ({ origin, destination, from: FROM, to, passengers })),
  );
  return { network, demand: demandOf(rows.filter(({ passengers }) => passengers > 0)) };
}

/** Experiment 1 runs single cars, and experiment 2 couples up to seven. */
export function paperExperiment(
  { route, services }: { route: 'ab' | 'ba'; services: number },
  experiment: 1 | 2,
): PaperProblem {
  const { network, demand } = paperExample();
  const pattern = ROUTES.findIndex(({ code }) => code === route);
  const sizes = experiment === 1 ? 1 : MOST_CARS;
  return {
    od: lineDemand(network, demand, pattern),
    services,
    capacities: Array.from({ length: sizes }, (_, size) => (size + 1) * CAR_PLACES),
    from: FROM,
    periodMinutes: PERIOD_MINUTES,
  };
}

function evenServices({ code, runMinutes }: (typeof ROUTES)[number], pattern: number): Service[] {
  const arrivalOffsets = [0];
  const departureOffsets = [0];
  for (const [hop, minutes] of runMinutes.entries()) {
    const arrival = departureOffsets[hop] + minutes * MINUTE;
    arrivalOffsets.push(arrival);
    departureOffsets.push(hop === runMinutes.length - 1 ? arrival : arrival + DWELL_SECONDS);
  }
  return [15, 30, 45, 60].map((minutes, index) => ({
    code: `${code}${index + 1}`,
    pattern,
    departure: FROM + minutes * MINUTE,
    arrivalOffsets,
    departureOffsets,
    capacity: CAR_PLACES,
  }));
}
