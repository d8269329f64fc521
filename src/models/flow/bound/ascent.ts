/** Returns its value at `point`, and writes its gradient there. */
export type Smooth = (point: Float64Array, gradient: Float64Array) => number;

const MEMORY = 8;
/** The share of the promised rise that a step must deliver. */
const SUFFICIENT = 1e-4;
const MOST_RETREATS = 12;

interface Move {
  step: Float64Array;
  /** How the gradient fell over the step. */
  bend: Float64Array;
  curvature: number;
}

/** Climbs by limited-memory BFGS, moving `point` in place. It yields after each evaluation, until it is stuck. */
export function* ascend(smooth: Smooth, point: Float64Array): Generator<void> {
  const moves: Move[] = [];
  const direction = new Float64Array(point.length);
  const trial = new Float64Array(point.length);
  let gradient = new Float64Array(point.length);
  let trialGradient = new Float64Array(point.length);
  let value = smooth(point, gradient);
  for (;;) {
    aim(moves, gradient, direction);
    const rise = dot(direction, gradient);
    if (!(rise > 0)) return;
    let length = 1;
    for (let retreats = 0; ; retreats++) {
      if (retreats > MOST_RETREATS) return;
      trial.set(point);
      addTo(trial, direction, length);
      const reached = smooth(trial, trialGradient);
      yield;
      if (reached >= value + SUFFICIENT * length * rise) {
        value = reached;
        break;
      }
      length *= 0.3;
    }

    const spare = moves.length >= MEMORY ? moves.shift() : undefined;
    const { step, bend } = spare ?? { step: point.slice(), bend: point.slice() };
    for (let index = 0; index < point.length; index++) {
      step[index] = trial[index] - point[index];
      bend[index] = gradient[index] - trialGradient[index];
    }
    const curvature = dot(step, bend);
    if (curvature > 0) moves.push({ step, bend, curvature });
    point.set(trial);
    [gradient, trialGradient] = [trialGradient, gradient];
  }
}

/** The gradient, corrected for the curvature that the last moves showed. */
function aim(moves: Move[], gradient: Float64Array, direction: Float64Array): void {
  direction.set(gradient);
  const along = new Float64Array(moves.length);
  for (let index = moves.length - 1; index >= 0; index--) {
    along[index] = dot(moves[index].step, direction) / moves[index].curvature;
    addTo(direction, moves[index].bend, -along[index]);
  }
  const last = moves.at(-1);
  const scale = last ? last.curvature / dot(last.bend, last.bend) : 0.01 / Math.sqrt(dot(gradient, gradient));
  for (let index = 0; index < direction.length; index++) direction[index] *= scale;
  moves.forEach(({ step, bend, curvature }, index) => {
    addTo(direction, step, along[index] - dot(bend, direction) / curvature);
  });
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

function addTo(target: Float64Array, values: Float64Array, factor: number): void {
  for (let index = 0; index < target.length; index++) target[index] += factor * values[index];
}
