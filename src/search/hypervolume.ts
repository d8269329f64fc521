/** The area that the points dominate up to `reference`, both columns minimised. Any order will do. */
export function hypervolume(points: [number, number][], reference: [number, number]): number {
  let area = 0;
  let ceiling = reference[1];
  for (const [first, second] of points.toSorted((a, b) => a[0] - b[0])) {
    if (first >= reference[0] || second >= ceiling) continue;
    area += (reference[0] - first) * (ceiling - second);
    ceiling = second;
  }
  return area;
}
