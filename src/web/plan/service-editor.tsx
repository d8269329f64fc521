import { TIME_PATTERN } from '../ui/fields.tsx';
import { clock, figure, MINUTE } from '../ui/format.ts';
import type { Editing } from './use-edit.ts';

interface Props {
  trip: number;
  departure: number;
  capacity: number;
  sizes: number[];
  edit: Editing['edit'];
}

export function ServiceEditor({ trip, departure, capacity, sizes, edit }: Props) {
  const nudge = (name: string, minutes: number) => (
    <button
      type="button"
      aria-label={`${name} by a minute`}
      disabled={departure + minutes * MINUTE < 0}
      onClick={() => edit({ trip, departure: clock(departure + minutes * MINUTE) })}
    >
      {minutes < 0 ? '−1' : '+1'}
    </button>
  );
  return (
    <span class="editor">
      {nudge('Earlier', -1)}
      <input
        aria-label="Departure"
        required
        pattern={TIME_PATTERN}
        // Set only when the plan changes: a live run renders often, and would wipe what is being typed.
        key={`${trip} ${departure}`}
        defaultValue={clock(departure)}
        onChange={({ currentTarget: box }) => box.reportValidity() && edit({ trip, departure: box.value })}
      />
      {nudge('Later', 1)}
      <select
        aria-label="Size"
        value={capacity}
        onChange={(event) => edit({ trip, capacity: Number(event.currentTarget.value) })}
      >
        {[...new Set([...sizes, capacity])]
          .sort((a, b) => a - b)
          .map((size) => (
            <option key={size} value={size}>
              {figure(size)} places
            </option>
          ))}
      </select>
    </span>
  );
}
