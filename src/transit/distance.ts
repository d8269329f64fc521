export interface Place {
  latitude?: number;
  longitude?: number;
}

const RADIANS = Math.PI / 180;
/** Of latitude, on a sphere of the Earth's mean radius. */
export const METRES_PER_DEGREE = 6_371_000 * RADIANS;

/** As the crow flies, taking the ground between as flat. Infinite if either place has no position. */
export function metresBetween(a: Place, b: Place): number {
  const [from, to] = [a.latitude ?? Number.NaN, b.latitude ?? Number.NaN];
  const apart = Math.abs((a.longitude ?? Number.NaN) - (b.longitude ?? Number.NaN));
  const east = Math.min(apart, 360 - apart) * Math.cos(((from + to) / 2) * RADIANS);
  const metres = Math.sqrt(east ** 2 + (to - from) ** 2) * METRES_PER_DEGREE;
  return Number.isNaN(metres) ? Infinity : metres;
}
