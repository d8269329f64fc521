import { HOUR } from '../../../transit/time.ts';
import type { LimitOverrides, Pool } from '../problem.ts';
import type { Scope } from '../scope.ts';
import { type Fleet, type FleetUse, fleetUse } from './fleet.ts';

/** A bound on the sum of one measure over some groups of lines. A group may be in several pools. */
export type FleetPool = { groups: number[]; most: number } & (
  | { measure: 'vehicles' | 'cars' | 'seconds' }
  | { measure: 'vehiclesOfSize'; capacity: number }
);

export function poolUse(pool: FleetPool, use: FleetUse): number {
  const byGroup =
    pool.measure === 'vehiclesOfSize' ? use.vehiclesOfSize.get(pool.capacity) : use[pool.measure];
  return pool.groups.reduce((sum, group) => sum + (byGroup?.[group] ?? 0), 0);
}

export function resolvePools(scope: Scope, fleet: Fleet, overrides: LimitOverrides): FleetPool[] {
  const { vehicles = [], vehicleHours = [], sizing } = overrides;
  const today = fleetUse(fleet, scope.today);
  const groupsOf = (lines: number[]) => [...new Set(lines.map((line) => fleet.groupOfLine[line]))];
  const changing = groupsOf(scope.lines);
  const outside = (given: Pool[]) => {
    const pooled = new Set(groupsOf(given.flatMap((pool) => pool.lines)));
    return changing.filter((group) => !pooled.has(group));
  };
  const poolsOf = (measure: 'vehicles' | 'seconds', given: Pool[], unit: number): FleetPool[] => [
    ...given.map(({ lines, most }) => ({ measure, groups: groupsOf(lines), most: Math.round(most * unit) })),
    ...outside(given).map((group) => ({ measure, groups: [group], most: today[measure][group] })),
  ];

  const pools = [...poolsOf('vehicles', vehicles, 1), ...poolsOf('seconds', vehicleHours, HOUR)];
  if (sizing?.kind === 'coupled' && sizing.cars !== undefined) {
    pools.push({ measure: 'cars', groups: changing, most: sizing.cars });
  }
  if (sizing?.kind === 'separate') {
    for (const capacity of new Set([...scope.capacities, ...today.vehiclesOfSize.keys()])) {
      const size = { measure: 'vehiclesOfSize', capacity } as const;
      const given = sizing.fleets?.find((candidate) => candidate.capacity === capacity);
      const owned = (group: number) => today.vehiclesOfSize.get(capacity)?.[group] ?? 0;
      if (given) pools.push({ ...size, groups: changing, most: given.vehicles });
      else
        pools.push(...outside(vehicles).map((group) => ({ ...size, groups: [group], most: owned(group) })));
    }
  }
  return pools;
}
