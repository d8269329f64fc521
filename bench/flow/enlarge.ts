import { type Demand, demandOf, demandRow } from '../../src/transit/demand.ts';
import type { Network } from '../../src/transit/network.ts';
import { MINUTE } from '../../src/transit/time.ts';

export interface Day {
  network: Network;
  demand: Demand;
}

const repeated = <T>(times: number, copy: (index: number) => T[]) =>
  Array.from({ length: times }, (_, index) => copy(index)).flat();

/** Each service runs again, a minute apart: more hops, and the same destinations. */
export function moreServices({ network, demand }: Day, times: number): Day {
  const services = repeated(times, (copy) =>
    network.services.map((service) => ({
      ...service,
      code: `${service.code}/${copy}`,
      departure: service.departure + copy * MINUTE,
    })),
  );
  return { network: { ...network, services }, demand };
}

/** Copies of the network and its passengers side by side: more hops and more destinations. */
export function moreNetworks({ network, demand }: Day, times: number): Day {
  const moved = (station: number, copy: number) => station + copy * network.stations.length;
  const patterns = repeated(times, (copy) =>
    network.patterns.map((pattern) => ({
      ...pattern,
      stations: pattern.stations.map((at) => moved(at, copy)),
    })),
  );
  const services = repeated(times, (copy) =>
    network.services.map((service) => ({
      ...service,
      code: `${service.code}/${copy}`,
      pattern: service.pattern + copy * network.patterns.length,
    })),
  );
  const rows = repeated(times, (copy) =>
    Array.from(demand.origin, (origin, row) => ({
      ...demandRow(demand, row),
      origin: moved(origin, copy),
      destination: moved(demand.destination[row], copy),
    })),
  );
  const stations = repeated(times, () => network.stations);
  return { network: { ...network, stations, patterns, services }, demand: demandOf(rows) };
}
