import type { Seconds } from '../../../transit/time.ts';
import type { LimitOverrides } from '../problem.ts';
import type { Scope } from '../scope.ts';
import { type Fleet, resolveFleet } from './fleet.ts';
import { type ClockFaceRule, type GapLimits, resolveGaps } from './gaps.ts';
import { type LinkMap, mapLinks } from './links.ts';
import { type FleetPool, resolvePools } from './pools.ts';

/** Every limit that follows from times and sizes alone, with the defaults filled in from today's timetable. */
export interface Limits extends LinkMap {
  lineLinks: GapLimits[];
  /** By link: the least time between departures of any lines. Two fixed services are exempt. */
  separation: ArrayLike<Seconds>;
  clockFace: ClockFaceRule[];
  fleet: Fleet;
  pools: FleetPool[];
}

export function resolveLimits(scope: Scope, overrides: LimitOverrides = {}): Limits {
  const map = mapLinks(scope.network);
  const fleet = resolveFleet(scope.network, overrides);
  return {
    ...map,
    ...resolveGaps(scope, map, overrides),
    fleet,
    pools: resolvePools(scope, fleet, overrides),
  };
}
