/**
 * The index of the point nearest the ideal and furthest from the worst, with both columns minimised.
 * The first wins a tie, and an empty list gives -1.
 */
export function topsis(points: [number, number][], weights: [number, number]): number {
  const [first, second] = weights.map((weight, column) =>
    weighted(
      points.map((point) => point[column]),
      weight,
    ),
  );
  let pick = -1;
  let greatest = -1;
  for (const index of points.keys()) {
    const toIdeal = Math.hypot(first.values[index] - first.ideal, second.values[index] - second.ideal);
    const toWorst = Math.hypot(first.values[index] - first.worst, second.values[index] - second.worst);
    const closeness = toIdeal === 0 ? 1 : toWorst / (toIdeal + toWorst);
    if (closeness > greatest) {
      greatest = closeness;
      pick = index;
    }
  }
  return pick;
}

function weighted(column: number[], weight: number) {
  const norm = column.reduce((sum, value) => Math.hypot(sum, value), 0);
  const values = column.map((value) => (norm === 0 ? 0 : (weight * value) / norm));
  return {
    values,
    ideal: values.reduce((least, value) => Math.min(least, value), Infinity),
    worst: values.reduce((most, value) => Math.max(most, value), -Infinity),
  };
}
