import { ServiceEditor } from '../plan/service-editor.tsx';
import type { Editing } from '../plan/use-edit.ts';
import { ChoiceField } from '../ui/fields.tsx';
import { clock } from '../ui/format.ts';
import type { Trip } from './trips.ts';

interface Props {
  trips: Trip[];
  trip: Trip;
  sizes: number[];
  select(index: number): void;
  editing: Editing;
}

/** Chooses a service, and moves or resizes it. */
export function TripBar({ trips, trip, sizes, select, editing }: Props) {
  return (
    <div class="row">
      <ChoiceField
        label="Service"
        value={String(trip.index)}
        options={trips.map(({ index, departures, code }) => [
          String(index),
          `${clock(departures[0])} · ${code}`,
        ])}
        onChange={(index) => select(Number(index))}
      />
      <ServiceEditor
        trip={trip.index}
        departure={trip.departures[0]}
        capacity={trip.capacity}
        {...{ sizes, editing }}
      />
    </div>
  );
}
