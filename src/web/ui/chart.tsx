import { type PlotOptions, plot } from '@observablehq/plot';
import { useLayoutEffect } from 'preact/hooks';
import { clock, HOUR } from './format.ts';
import { useWidth } from './use-width.ts';

export const PLAN = 'var(--plan)';
export const TODAY = 'var(--today)';
export const OTHER = 'var(--other)';

/** For values in hours of the service day, whose ticks then fall on round times. */
export const HOURS_AXIS = { label: null, tickFormat: (hours: number) => clock(Math.round(hours * HOUR)) };

interface Props {
  label: string;
  /** Memoise them, or the chart is drawn afresh at each render. */
  options: PlotOptions;
  /** Told the datum under a click, in a chart that has a pointer mark. */
  onPick?(datum: { id: string }): void;
}

/** An Observable Plot as wide as its container. */
export function Chart({ label, options, onPick }: Props) {
  const [ref, width] = useWidth<HTMLDivElement>();
  useLayoutEffect(() => {
    if (width === 0) return;
    const chart = plot({ width, marginTop: 26, marginLeft: 44, ...options });
    // The content security policy allows no <style>, so charts.css has those rules.
    chart.querySelector('style')?.remove();
    chart.removeAttribute('font-size');
    chart.removeAttribute('font-family');
    if (onPick) {
      // Caught on the way down, or Plot would pin its tip.
      chart.addEventListener(
        'pointerdown',
        (event) => {
          event.stopImmediatePropagation();
          if (chart.value) onPick(chart.value);
        },
        { capture: true },
      );
    }
    ref.current?.replaceChildren(chart);
  }, [options, width]);
  return (
    <div ref={ref} class="chart" role="img" aria-label={label} style={{ height: `${options.height}px` }} />
  );
}

type Shape = 'dot' | 'line' | 'dash' | 'bar' | 'square';

type Entries = (readonly [name: string, colour: string, shape: Shape])[];

export function Legend({ entries }: { entries: Entries }) {
  return (
    <ul class="legend">
      {entries.map(([name, color, shape]) => (
        <li key={name}>
          <i class={shape} style={{ color }} />
          {name}
        </li>
      ))}
    </ul>
  );
}

type TitledProps = Omit<Props, 'label'> & { title: string; label?: string; legend: Entries };

export function TitledChart({ title, label = title, legend, ...chart }: TitledProps) {
  return (
    <section>
      <header class="row spread">
        <h3>{title}</h3>
        <Legend entries={legend} />
      </header>
      <Chart label={label} {...chart} />
    </section>
  );
}
