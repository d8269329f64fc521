import { useLayoutEffect, useRef } from 'preact/hooks';
import { TIME_PATTERN } from '../ui/fields.tsx';
import { clock, figure, MINUTE, secondsOf } from '../ui/format.ts';
import type { Editing } from './use-edit.ts';

interface Props {
  trip: number;
  departure: number;
  capacity: number;
  sizes: number[];
  editing: Editing;
}

export function ServiceEditor({ trip, departure, capacity, sizes, editing: { edit, settled } }: Props) {
  const time = useRef<HTMLInputElement>(null);
  const size = useRef<HTMLSelectElement>(null);
  const typing = useRef(false);
  // The boxes run ahead of the plan, and a live run renders often, so a render must not set them.
  function show() {
    if (!time.current || !size.current) return;
    time.current.value = clock(departure);
    size.current.value = String(capacity);
  }
  useLayoutEffect(show, [trip]);
  useLayoutEffect(() => {
    if (settled && !typing.current) show();
  }, [departure, capacity, settled]);

  function send(box: HTMLInputElement) {
    typing.current = false;
    if (box.reportValidity()) edit({ trip, departure: box.value });
  }

  function nudge(minutes: number) {
    const box = time.current;
    if (!box?.reportValidity()) return;
    box.value = clock(Math.max(0, secondsOf(box.value) + minutes * MINUTE));
    send(box);
  }

  return (
    <span class="editor">
      <button type="button" aria-label="Earlier by a minute" onClick={() => nudge(-1)}>
        −1
      </button>
      <input
        ref={time}
        aria-label="Departure"
        required
        pattern={TIME_PATTERN}
        onInput={() => {
          typing.current = true;
        }}
        onChange={(event) => send(event.currentTarget)}
        onBlur={() => {
          typing.current = false;
        }}
      />
      <button type="button" aria-label="Later by a minute" onClick={() => nudge(1)}>
        +1
      </button>
      <select
        ref={size}
        aria-label="Size"
        onChange={(event) => edit({ trip, capacity: Number(event.currentTarget.value) })}
      >
        {[...new Set([...sizes, capacity])]
          .sort((a, b) => a - b)
          .map((places) => (
            <option key={places} value={places}>
              {figure(places)} places
            </option>
          ))}
      </select>
    </span>
  );
}
