import { type Network, runSeconds } from '../../../transit/network.ts';
import type { Seconds } from '../../../transit/time.ts';
import type { Timetable } from '../../../transit/timetable.ts';
import type { LimitOverrides } from '../problem.ts';

const DEFAULT_LAYOVER = 300;

/** How vehicles pass from one service to the next. They stay in their group, and never run empty. */
export interface Fleet {
  /** The lines that share vehicles: a line alone, or with its return line. */
  groups: number[][];
  groupOfLine: Int32Array;
  /** The stations where a group's services start or end. */
  terminals: { group: number; station: number }[];
  layover: Seconds;
  /** Whether a vehicle keeps its size all day. */
  separate: boolean;
  placesPerCar: number | undefined;
  /** The rest is by service of the network. */
  group: Int32Array;
  startTerminal: Int32Array;
  endTerminal: Int32Array;
  runSeconds: Int32Array;
  /** From its departure until its vehicle may leave the far terminal. */
  turnSeconds: Int32Array;
}

/** A vehicle leaves a terminal, or is ready at one. */
export interface TerminalEvent {
  time: Seconds;
  terminal: number;
  leaves: boolean;
  /** The index in the timetable. */
  service: number;
}

export function resolveFleet(network: Network, { layoverSeconds, sizing }: LimitOverrides): Fleet {
  const groups: number[][] = [];
  const groupOfLine = new Int32Array(network.lines.length);
  for (const [line, { returnLine = line }] of network.lines.entries()) {
    groupOfLine[line] = returnLine < line ? groupOfLine[returnLine] : groups.push([]) - 1;
    groups[groupOfLine[line]].push(line);
  }

  const terminals: Fleet['terminals'] = [];
  const known = new Map<number, number>();
  const terminalOf = (group: number, station: number) => {
    const key = group * network.stations.length + station;
    const terminal = known.get(key) ?? terminals.push({ group, station }) - 1;
    known.set(key, terminal);
    return terminal;
  };
  const layover = layoverSeconds ?? DEFAULT_LAYOVER;
  const patterns = network.services.map((service) => network.patterns[service.pattern]);
  return {
    groups,
    groupOfLine,
    terminals,
    layover,
    separate: sizing?.kind === 'separate',
    placesPerCar: sizing?.kind === 'coupled' ? sizing.placesPerCar : undefined,
    group: Int32Array.from(patterns, ({ line }) => groupOfLine[line]),
    startTerminal: Int32Array.from(patterns, ({ line, stations }) =>
      terminalOf(groupOfLine[line], stations[0]),
    ),
    endTerminal: Int32Array.from(patterns, ({ line, stations }) =>
      terminalOf(groupOfLine[line], stations[stations.length - 1]),
    ),
    runSeconds: Int32Array.from(network.services, runSeconds),
    // At least a second, or a loop of no length would supply its own vehicle.
    turnSeconds: Int32Array.from(network.services, (service) => Math.max(1, runSeconds(service) + layover)),
  };
}

/** In order of time. A vehicle that is ready at the very second of a departure can take it. */
export function terminalEvents(fleet: Fleet, timetable: Timetable): TerminalEvent[] {
  const events: TerminalEvent[] = [];
  for (const [service, { template, departure }] of timetable.entries()) {
    events.push(
      { time: departure, terminal: fleet.startTerminal[template], leaves: true, service },
      {
        time: departure + fleet.turnSeconds[template],
        terminal: fleet.endTerminal[template],
        leaves: false,
        service,
      },
    );
  }
  return events.sort((a, b) => a.time - b.time || Number(a.leaves) - Number(b.leaves));
}

export const carsOf = (fleet: Fleet, capacity: number) =>
  Math.ceil(capacity / (fleet.placesPerCar ?? capacity));

/** What a timetable needs, by group. */
export interface FleetUse {
  vehicles: Int32Array;
  /** The same for each size of a separate fleet; empty where sizes may change. */
  vehiclesOfSize: Map<number, Int32Array>;
  /** Equal to `vehicles` unless `placesPerCar` is given. */
  cars: Int32Array;
  /** Seconds in service, without layovers. */
  seconds: Float64Array;
}

export function fleetUse(fleet: Fleet, timetable: Timetable): FleetUse {
  const events = terminalEvents(fleet, timetable);
  /** The sum over a group's terminals of the peak of departures minus arrivals. */
  const needed = (unitsOf: (capacity: number) => number) => {
    const waiting = new Int32Array(fleet.terminals.length);
    const total = new Int32Array(fleet.groups.length);
    for (const { terminal, leaves, service } of events) {
      const units = unitsOf(timetable[service].capacity);
      const left = waiting[terminal] + (leaves ? -units : units);
      if (left < 0) total[fleet.terminals[terminal].group] -= left;
      waiting[terminal] = Math.max(0, left);
    }
    return total;
  };

  const sizes = fleet.separate ? [...new Set(timetable.map(({ capacity }) => capacity))] : [];
  const vehiclesOfSize = new Map(
    sizes.map((size) => [size, needed((capacity) => Number(capacity === size))]),
  );
  const vehicles = fleet.separate
    ? Int32Array.from(fleet.groups, (_, group) =>
        [...vehiclesOfSize.values()].reduce((sum, of) => sum + of[group], 0),
      )
    : needed(() => 1);
  const cars = fleet.placesPerCar ? needed((capacity) => carsOf(fleet, capacity)) : vehicles;
  const seconds = new Float64Array(fleet.groups.length);
  for (const { template } of timetable) seconds[fleet.group[template]] += fleet.runSeconds[template];
  return { vehicles, vehiclesOfSize, cars, seconds };
}
