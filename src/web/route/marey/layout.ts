import { MINUTE } from '../../ui/format.ts';
import type { Route } from '../route.ts';
import type { Trip } from '../trips.ts';

export const MARGIN = { left: 150, right: 18, top: 8, bottom: 22 };
const REACH_PIXELS = 8;

export type Layout = ReturnType<typeof layOut>;

/** Time runs across, and stations go down, spaced by their run times. */
export function layOut(
  { stops }: Route,
  size: { width: number; height: number; from: number; span: number },
) {
  let total = 0;
  const distances = stops.map(({ seconds }, place) => {
    total += place === 0 ? 0 : Math.max(seconds, MINUTE);
    return total;
  });
  const pixelsPerSecond = (size.width - MARGIN.left - MARGIN.right) / size.span;
  return {
    ...size,
    pixelsPerSecond,
    x: (seconds: number) => MARGIN.left + (seconds - size.from) * pixelsPerSecond,
    ys: distances.map(
      (distance) => MARGIN.top + (distance / total) * (size.height - MARGIN.top - MARGIN.bottom),
    ),
  };
}

/** The hops of a trip that lie on the route. `x0` is the arrival before the hop, so x0 to x1 is the dwell. */
export function hopsOf(
  { x, ys }: Layout,
  { places, arrivals, departures, loads, capacity }: Trip,
  shift = 0,
) {
  return loads.flatMap((load, stop) =>
    places[stop] < 0 || places[stop + 1] < 0
      ? []
      : {
          x0: x(arrivals[stop] + shift),
          x1: x(departures[stop] + shift),
          y1: ys[places[stop]],
          x2: x(arrivals[stop + 1] + shift),
          y2: ys[places[stop + 1]],
          share: load / capacity,
        },
  );
}

export function tripNear(layout: Layout, trips: Trip[], x: number, y: number): Trip | undefined {
  let nearest: Trip | undefined;
  let least = REACH_PIXELS;
  for (const trip of x < MARGIN.left ? [] : trips) {
    for (const { x1, y1, x2, y2 } of hopsOf(layout, trip)) {
      const distance = y < y1 || y > y2 ? least : Math.abs(x1 + ((y - y1) / (y2 - y1)) * (x2 - x1) - x);
      if (distance < least) [nearest, least] = [trip, distance];
    }
  }
  return nearest;
}
