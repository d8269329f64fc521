import { setParameters, useParameter } from '../ui/address.tsx';
import { figure } from '../ui/format.ts';

export const SLIDING_MS = 40;
const EQUAL = 0.5;

/** The weight that TOPSIS gives to waiting. */
export function useWeight(): number {
  const weight = Number(useParameter('weight'));
  return weight >= 0 && weight <= 1 ? weight : EQUAL;
}

export function WeightSlider() {
  const weight = useWeight();
  const slide = (value: string) =>
    setParameters({ weight: value, plan: undefined, edited: undefined, trip: undefined }, { replace: true });
  return (
    <div class="weight">
      <input
        type="range"
        aria-label="Weight of waiting"
        min={0}
        max={1}
        step={0.05}
        value={weight}
        onInput={(event) => slide(event.currentTarget.value)}
      />
      <div class="row spread">
        <small>Less waiting</small>
        <small>TOPSIS weight {figure(weight, 2)}</small>
        <small>Fuller vehicles</small>
      </div>
    </div>
  );
}
