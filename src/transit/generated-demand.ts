import { type Demand, type DemandRow, demandOf, totalPassengers } from './demand.ts';
import { badInput } from './errors.ts';
import type { Network, Pattern, Service } from './network.ts';
import { HOUR } from './time.ts';

export interface DemandRecipe {
  seed: number;
  /** In the whole day. */
  passengers: number;
  /** The lines that they ride; all by default. */
  lines?: number[];
}

interface ServedPattern {
  pattern: Pattern;
  services: Service[];
}

/** A place on a pattern where passengers board. */
interface Call extends ServedPattern {
  position: number;
}

const JOURNEYS_PER_CALL = 3;
const CHANGING_SHARE = 0.2;

/**
 * Invented passengers, for trying a network that has no counts. Most ride one line and some change once.
 * Their number follows the service on offer, with a morning and an evening peak that run opposite ways.
 */
export function generateDemand(network: Network, { seed, passengers, lines }: DemandRecipe): Demand {
  if (!(passengers > 0 && Number.isFinite(passengers))) {
    throw badInput('The number of passengers to generate must be above 0.');
  }
  const random = uniform(seed);
  const popularity = network.stations.map(() => 0.3 + 4 * random() ** 3);
  const calls = boardingCalls(network, lines);
  const callsAt = network.stations.map((): Call[] => []);
  for (const call of calls) callsAt[call.pattern.stations[call.position]].push(call);
  const withinReach = callsAt.map((own) => [...own]);
  for (const walk of network.walks) withinReach[walk.from].push(...callsAt[walk.to]);

  const pick = <T>(items: T[]): T | undefined => items[Math.floor(random() * items.length)];
  const exits = ({ pattern, position }: Call) =>
    pattern.stations.filter((_, at) => at > position && !pattern.noDropOff.includes(at));
  function destinationFrom(call: Call): number | undefined {
    if (random() >= CHANGING_SHARE) return pick(exits(call));
    const others = exits(call).flatMap((station) => withinReach[station]);
    return pick(exits(pick(others.filter((other) => other.pattern.line !== call.pattern.line)) ?? call));
  }

  const rows: DemandRow[] = [];
  for (const call of calls) {
    const origin = call.pattern.stations[call.position];
    const service = departuresByHour(call);
    for (let journey = 0; journey < JOURNEYS_PER_CALL; journey++) {
      const destination = destinationFrom(call);
      if (destination === undefined || destination === origin) continue;
      for (const [hour, departures] of service) {
        const busy = departures * tide(hour, call.pattern.direction) * (0.75 + random() / 2);
        const weight = busy * popularity[origin] * popularity[destination];
        rows.push({ origin, destination, from: hour * HOUR, to: (hour + 1) * HOUR, passengers: weight });
      }
    }
  }
  if (rows.length === 0) throw badInput('No service runs on these lines, so no demand can be generated.');
  const demand = demandOf(rows);
  const scale = passengers / totalPassengers(demand);
  return { ...demand, passengers: demand.passengers.map((weight) => weight * scale) };
}

function boardingCalls(network: Network, lines?: number[]): Call[] {
  const served = network.patterns.map((pattern): ServedPattern => ({ pattern, services: [] }));
  for (const service of network.services) {
    if (!service.fromYesterday) served[service.pattern].services.push(service);
  }
  return served
    .filter(({ pattern, services }) => services.length > 0 && (lines?.includes(pattern.line) ?? true))
    .flatMap((own) => own.pattern.stations.slice(0, -1).map((_, position) => ({ ...own, position })))
    .filter(({ pattern, position }) => !pattern.noPickUp.includes(position));
}

function departuresByHour({ services, position }: Call): Map<number, number> {
  const counts = new Map<number, number>();
  for (const { departure, departureOffsets } of services) {
    const hour = Math.floor((departure + departureOffsets[position]) / HOUR);
    counts.set(hour, (counts.get(hour) ?? 0) + 1);
  }
  return counts;
}

/** How full a vehicle is in this hour, against one at midday. */
function tide(hour: number, direction: number): number {
  const bump = (centre: number, width: number) => Math.exp(-(((hour + 0.5 - centre) / width) ** 2));
  const [morning, evening] = direction === 0 ? [1.6, 0.5] : [0.5, 1.4];
  return 0.3 + 0.7 * bump(13, 6) + morning * bump(8, 1.3) + evening * bump(17.5, 1.6);
}

/** A counter put through an integer hash. The search's generator lies in a layer that this one may not import. */
function uniform(seed: number): () => number {
  let counter = Math.imul(seed, 0x632be5ab);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}
