import { HOUR, type Seconds } from '../../../transit/time.ts';
import type { Timetable } from '../../../transit/timetable.ts';
import type { LimitOverrides, LinesAndPeriod } from '../problem.ts';
import type { Scope } from '../scope.ts';
import {
  firstAfter,
  gapsOf,
  type LineLink,
  type LinkMap,
  linkDepartures,
  sharedDepartures,
} from './links.ts';
import { type Reach, reachOnLinks } from './reach.ts';

const DEFAULT_GAP_FACTOR = 4 / 3;
const DEFAULT_SEPARATION = 120;

/** The period [from, to). */
export interface Period {
  from: Seconds;
  to: Seconds;
}

/** A bound on the gaps that start in its period. */
export interface GapBound extends Period {
  seconds: Seconds;
}

/** What one line must keep to on one link. */
export interface GapLimits extends LineLink {
  /** Today's departures, rising. */
  today: Int32Array;
  /** The span. Where the line has no departure today, these are Infinity and -Infinity. */
  firstNoLaterThan: number;
  lastNoEarlierThan: number;
  factor: number;
  longest: GapBound[];
  shortest: GapBound[];
}

export interface ClockFaceRule extends Period {
  line: number;
}

/** The longest that the gap between consecutive departures at `earlier` and `later` may be; perhaps Infinity. */
export function longestGap(limits: GapLimits, earlier: Seconds, later: Seconds): number {
  const { longest, today } = limits;
  let given = Infinity;
  for (let index = 0; index < longest.length; index++) {
    const bound = longest[index];
    if (earlier >= bound.from && earlier < bound.to && bound.seconds < given) given = bound.seconds;
  }
  if (given < Infinity) return given;

  let overlapped = 0;
  for (
    let end = Math.max(1, firstAfter(today, earlier));
    end < today.length && today[end - 1] < later;
    end++
  ) {
    overlapped = Math.max(overlapped, today[end] - today[end - 1]);
  }
  // The small term keeps 4/3 of 900 from rounding down to 1199.
  return overlapped === 0 ? Infinity : Math.floor(overlapped * limits.factor + 1e-6);
}

/** The shortest that the gap after a departure at `earlier` may be. Separation comes on top. */
export function shortestGap({ shortest }: GapLimits, earlier: Seconds): Seconds {
  let given = 0;
  for (let index = 0; index < shortest.length; index++) {
    const bound = shortest[index];
    if (earlier >= bound.from && earlier < bound.to && bound.seconds > given) given = bound.seconds;
  }
  return given;
}

/** Whether a headway repeats at the same minutes past the hour. */
export const isClockFace = (headway: Seconds) =>
  headway > 0 && (HOUR % headway === 0 || headway % HOUR === 0);

/** The services under a clock-face rule, as indexes in `timetable`: one list by rising departure for each first link. */
export function clockFaceSeries(
  scope: Scope,
  map: LinkMap,
  rule: ClockFaceRule,
  timetable: Timetable,
): number[][] {
  const series = new Map<number, number[]>();
  for (const [index, { template, departure }] of timetable.entries()) {
    const { pattern, fromYesterday } = scope.network.services[template];
    const first = map.ofPattern[pattern][0];
    if (fromYesterday || map.lineLinks[first].line !== rule.line) continue;
    if (departure >= rule.from && departure < rule.to)
      series.set(first, [...(series.get(first) ?? []), index]);
  }
  return [...series.values()].map((list) =>
    list.sort((a, b) => timetable[a].departure - timetable[b].departure),
  );
}

/**
 * As the period that may change opens, earlier services are still on their way, and as it closes the next is
 * fixed. No plan can mend those gaps, so a rule that keeps inside the period leaves them to the default.
 */
function withinReach(scope: Scope, bound: GapBound, reach: Reach | undefined): GapBound {
  if (!reach) return bound;
  const from = bound.from >= scope.from ? Math.max(bound.from, reach.first) : bound.from;
  const to = bound.to <= scope.to ? Math.min(bound.to, reach.last - bound.seconds) : bound.to;
  return { ...bound, from, to };
}

export function resolveGaps(scope: Scope, map: LinkMap, overrides: LimitOverrides) {
  const { spanSlackSeconds = 0, longestGapFactor = DEFAULT_GAP_FACTOR, headways = [] } = overrides;
  const periodOf = ({ from = 0, to = Infinity }: LinesAndPeriod) => ({ from, to });
  const boundsOf = (line: number, side: 'longestSeconds' | 'shortestSeconds') =>
    headways.flatMap((rule) => {
      const seconds = rule[side];
      return seconds !== undefined && (rule.lines ?? scope.lines).includes(line)
        ? [{ ...periodOf(rule), seconds }]
        : [];
    });
  const byLine = scope.network.lines.map((_, line) => ({
    // A line that may not change is held to no factor, which it could neither break nor meet by choice.
    factor: scope.lines.includes(line) ? longestGapFactor : Infinity,
    longest: boundsOf(line, 'longestSeconds'),
    shortest: boundsOf(line, 'shortestSeconds'),
  }));

  const departures = linkDepartures(scope.network, map, scope.today);
  const reaches = headways.length > 0 ? reachOnLinks(scope, map) : [];
  const lineLinks = map.lineLinks.map((lineLink, index): GapLimits => {
    const today = departures[index];
    const { factor, longest, shortest } = byLine[lineLink.line];
    const trimmed = (bound: GapBound) => withinReach(scope, bound, reaches[index]);
    return {
      ...lineLink,
      today,
      firstNoLaterThan: (today.at(0) ?? Infinity) + spanSlackSeconds,
      lastNoEarlierThan: (today.at(-1) ?? -Infinity) - spanSlackSeconds,
      factor,
      longest: longest.map(trimmed),
      shortest: shortest.map(trimmed),
    };
  });
  const separation = Int32Array.from(
    map.links,
    (link) =>
      overrides.separationSeconds ??
      gapsOf(sharedDepartures(link, departures)).reduce((a, b) => Math.min(a, b), DEFAULT_SEPARATION),
  );
  const clockFace = (overrides.clockFace ?? []).flatMap((rule) =>
    [...new Set(rule.lines ?? scope.lines)].map((line): ClockFaceRule => ({ line, ...periodOf(rule) })),
  );
  return { lineLinks, separation, clockFace };
}
