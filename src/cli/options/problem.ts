import { type Command, Option } from 'commander';
import type { Seconds } from '../../transit/time.ts';
import type { InputFlags } from './input.ts';
import { decimal, list, positive, share, sizes, time, whole } from './values.ts';

export interface ProblemFlags extends InputFlags {
  capacity: number[];
  planningLoad?: number;
  lines?: string[];
  from?: Seconds;
  to?: Seconds;
  longestHeadway?: number;
  shortestHeadway?: number;
  clockFace?: boolean;
  vehicles?: number;
  vehicleHours?: number;
  layover?: Seconds;
  separation?: Seconds;
  timeStep?: Seconds;
  leftBehindShare?: number;
  pin?: string[];
  placesPerCar?: number;
  cars?: number;
  separateFleets?: boolean;
}

export function withVehicleOptions(command: Command): Command {
  return command
    .requiredOption('--capacity <places>', 'the sizes of a service: 1400, 40,70,110 or 420:1400:140', sizes)
    .option('--planning-load <share>', 'fill vehicles to this share of their places (default: 1)', share);
}

export function withLimitOptions(command: Command): Command {
  return command
    .optionsGroup('What may change:')
    .option('--lines <routes>', 'these route_ids or names, as in 01,03 (default: all)', list)
    .option('--from <time>', "services that start at or after this (default: the counts' start)", time)
    .option('--to <time>', "services that start before this (default: the counts' end)", time)
    .option('--pin <trips>', 'trip_ids that stay as they are', list)
    .optionsGroup("Limits, which otherwise follow today's timetable:")
    .option('--longest-headway <minutes>', "a line's longest gap, from --from to --to", positive)
    .option('--shortest-headway <minutes>', "a line's shortest gap, from --from to --to", decimal)
    .option('--clock-face', 'leave at the same minutes every hour, from --from to --to')
    .option('--vehicles <count>', 'vehicles for the chosen lines together', whole)
    .option('--vehicle-hours <hours>', 'vehicle hours for the chosen lines together', decimal)
    .option('--layover <seconds>', 'the least time at a terminal (default: 300)', whole)
    .option('--separation <seconds>', 'the least time between departures on shared track', whole)
    .option('--time-step <seconds>', 'services move by whole steps of this (default: 60)', whole)
    .option('--left-behind-share <share>', 'refusals to board per passenger', decimal)
    .option('--places-per-car <places>', 'sizes are trains of cars with this many places', whole)
    .option('--cars <count>', 'cars for the chosen lines together', whole)
    .addOption(
      new Option('--separate-fleets', 'a vehicle keeps its size all day').conflicts(['placesPerCar', 'cars']),
    );
}
