import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { Legend, TODAY } from '../../ui/chart.tsx';
import { ChoiceField } from '../../ui/fields.tsx';
import { clock, HOUR, MINUTE } from '../../ui/format.ts';
import { LOAD_BANDS } from './draw.ts';
import { MareyCanvas, type MareyProps } from './marey-canvas.tsx';

const SPANS = { 1: '1 hour', 2: '2 hours', 3: '3 hours', 6: '6 hours', 99: 'All day' };
const PAN_STEP = 5 * MINUTE;

/** The time-distance diagram, with what chooses the part of it on show. */
export function Marey(props: MareyProps) {
  const [hours, setHours] = useState('3');
  const [otherLines, setOtherLines] = useState(false);
  const [withToday, setWithToday] = useState(true);
  const [trips, today] = useMemo(
    () =>
      [props.trips, withToday ? props.today : []].map((some) => some.filter(({ own }) => own || otherLines)),
    [props.trips, props.today, otherLines, withToday],
  );

  const first = Math.floor(Math.min(...trips.map(({ departures }) => departures[0])) / HOUR) * HOUR;
  const last =
    Math.ceil(Math.max(...trips.map(({ arrivals }) => arrivals[arrivals.length - 1])) / HOUR) * HOUR;
  const span = Math.min(Number(hours) * HOUR, Math.max(last - first, HOUR));
  const departure = props.trip.departures[0];
  const around = Math.round((departure - span / 3) / PAN_STEP) * PAN_STEP;
  const [wanted, setWanted] = useState(around);
  const from = Math.max(first, Math.min(wanted, last - span));
  useLayoutEffect(() => {
    const end = props.trip.arrivals[props.trip.arrivals.length - 1];
    if (end < from || departure > from + span) setWanted(around);
  }, [departure, span]);

  return (
    <div>
      <MareyCanvas {...props} {...{ trips, today, from, span }} />
      <div class="row inline">
        <ChoiceField label="Show" value={hours} options={Object.entries(SPANS)} onChange={setHours} />
        <input
          class="grow"
          type="range"
          aria-label="Time of day"
          aria-valuetext={clock(from)}
          min={first}
          max={last - span}
          step={PAN_STEP}
          value={from}
          onInput={(event) => setWanted(event.currentTarget.valueAsNumber)}
        />
        <label class="check">
          <input type="checkbox" checked={withToday} onChange={() => setWithToday(!withToday)} /> Today
        </label>
        <label class="check">
          <input type="checkbox" checked={otherLines} onChange={() => setOtherLines(!otherLines)} /> Other
          lines
        </label>
      </div>
      <div class="row spread">
        <Legend
          entries={[
            ...LOAD_BANDS.map(({ name, colour }) => [name, colour, 'line'] as const),
            ['Today', TODAY, 'dash'],
          ]}
        />
        <small>Colours show the share of places taken. Drag a service to move it.</small>
      </div>
    </div>
  );
}
