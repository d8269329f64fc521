import type { LimitsInput } from '../api/inputs.ts';
import type { LineToday } from '../api/operations/networks.ts';
import { ChoiceField, NumberField } from '../ui/fields.tsx';
import { figure, sum } from '../ui/format.ts';
import type { FlowProps } from './flow-fields.tsx';
import { withLimits } from './line-rules.ts';

const KINDS = { coupled: 'Change at terminals', separate: 'Are fixed all day' };

/** A line and its return line both show the cars that they share. */
function carsToday(lines: LineToday[]): number {
  const ids = lines.map(({ line }) => line.id);
  const once = lines.filter(({ line }, index) => !ids.slice(0, index).includes(line.returnLine?.id ?? ''));
  return sum(once.map(({ cars }) => cars ?? 0));
}

export function SizingFields({ input, lines, onChange }: FlowProps & { lines: LineToday[] }) {
  const { coupled = {}, separate } = input.limits?.sizing ?? {};
  const fleets = separate?.fleets ?? [];
  const set = (sizing: LimitsInput['sizing']) => onChange(withLimits(input, { sizing }));

  function setFleet(capacity: number, vehicles?: number) {
    const others = fleets.filter((fleet) => fleet.capacity !== capacity);
    set({ separate: { fleets: vehicles === undefined ? others : [...others, { capacity, vehicles }] } });
  }

  return (
    <>
      <ChoiceField
        label="Sizes"
        hint={separate ? 'As with buses' : 'As with coupled trains'}
        value={separate ? 'separate' : 'coupled'}
        options={Object.entries(KINDS)}
        onChange={(kind) => set(kind === 'separate' ? { separate: {} } : undefined)}
      />
      {separate &&
        [...new Set([...input.capacities, ...fleets.map(({ capacity }) => capacity)])].map((capacity) => (
          <NumberField
            key={capacity}
            label={`Vehicles of ${figure(capacity)} places`}
            hint="Blank: as many as today"
            whole
            value={fleets.find((fleet) => fleet.capacity === capacity)?.vehicles}
            onChange={(vehicles) => setFleet(capacity, vehicles)}
          />
        ))}
      {!separate && (
        <NumberField
          label="Places in a car"
          hint="To count and limit cars"
          whole
          value={coupled.placesPerCar}
          onChange={(placesPerCar) =>
            set(placesPerCar ? { coupled: { ...coupled, placesPerCar } } : undefined)
          }
        />
      )}
      {coupled.placesPerCar && (
        <NumberField
          label="Most cars"
          hint={`Today: ${figure(carsToday(lines))}. Blank: no limit`}
          whole
          value={coupled.cars}
          onChange={(cars) => set({ coupled: { ...coupled, cars } })}
        />
      )}
    </>
  );
}
