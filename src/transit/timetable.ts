import type { Network } from './network.ts';
import type { Seconds } from './time.ts';

export interface PlannedService {
  /** The service of today's network whose stops and run times this one copies. */
  template: number;
  departure: Seconds;
  capacity: number;
}

/** Every service of the day, changed or not, in any order. */
export type Timetable = PlannedService[];

/** Today's services, with `assumedCapacity` for those whose size the network does not give. */
export function todaysTimetable(network: Network, assumedCapacity: number): Timetable {
  return network.services.map((service, template) => ({
    template,
    departure: service.departure,
    capacity: service.capacity ?? assumedCapacity,
  }));
}

/**
 * A unique trip id for each planned service. The copy nearest in time keeps its template's id.
 * Ids break ties in route choice, so evaluation and export must both take them from here.
 */
export function serviceCodes(network: Network, timetable: Timetable): string[] {
  const shift = ({ template, departure }: PlannedService) =>
    Math.abs(departure - network.services[template].departure);
  const nearestFirst = [...timetable.keys()].sort(
    (a, b) =>
      shift(timetable[a]) - shift(timetable[b]) ||
      timetable[a].departure - timetable[b].departure ||
      timetable[a].capacity - timetable[b].capacity,
  );
  const taken = new Set(network.services.map((service) => service.code));
  const named = new Set<number>();
  const codes = new Array<string>(timetable.length);
  for (const index of nearestFirst) {
    const { template } = timetable[index];
    const original = network.services[template].code;
    let code = original;
    if (named.has(template)) {
      for (let copy = 2; taken.has(code); copy++) code = `${original}+${copy}`;
      taken.add(code);
    }
    named.add(template);
    codes[index] = code;
  }
  return codes;
}
