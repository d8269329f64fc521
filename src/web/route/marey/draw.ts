import { clock, MINUTE } from '../../ui/format.ts';
import type { Route } from '../route.ts';
import type { Trip } from '../trips.ts';
import { hopsOf, type Layout, MARGIN } from './layout.ts';

/** They differ in lightness and width as well as hue, so that any eye can order them. */
export const LOAD_BANDS = [
  { name: 'Under 25%', below: 0.25, colour: 'var(--load-1)', width: 1.5 },
  { name: '25–50%', below: 0.5, colour: 'var(--load-2)', width: 1.75 },
  { name: '50–75%', below: 0.75, colour: 'var(--load-3)', width: 2 },
  { name: '75–95%', below: 0.95, colour: 'var(--load-4)', width: 2.5 },
  { name: 'Over 95%', below: Number.POSITIVE_INFINITY, colour: 'var(--load-5)', width: 3.25 },
];
const TICK_MINUTES = [5, 10, 15, 30, 60, 120, 180, 360];
const TICK_PIXELS = 64;
const LABEL_PIXELS = 11;

export interface Scene {
  layout: Layout;
  route: Route;
  trips: Trip[];
  today: Trip[];
  selected: Trip;
  /** How far the selected trip is being dragged, in seconds. */
  shift: number;
}

type Pen = CanvasRenderingContext2D;

/** A canvas cannot read the theme's colours, but its element can. */
function resolve({ canvas }: Pen, colour: string): string {
  canvas.style.color = colour;
  return getComputedStyle(canvas).color;
}

function stroke(
  pen: Pen,
  hops: ReturnType<typeof hopsOf>,
  colour: string,
  width: number,
  dash: number[] = [],
) {
  pen.beginPath();
  for (const { x0, x1, y1, x2, y2 } of hops) {
    pen.moveTo(x0, y1);
    pen.lineTo(x1, y1);
    pen.lineTo(x2, y2);
  }
  pen.strokeStyle = resolve(pen, colour);
  pen.lineWidth = width;
  pen.setLineDash(dash);
  pen.stroke();
}

function fitted(pen: Pen, name: string, width: number): string {
  let text = name;
  while (text.length > 1 && pen.measureText(text).width > width) text = `${text.slice(0, -2)}…`;
  return text;
}

function drawAxes(pen: Pen, { layout, route }: Scene) {
  const { width, height, from, span, x, ys, pixelsPerSecond } = layout;
  const [rule, ink] = ['var(--rule)', 'var(--muted)'].map((colour) => resolve(pen, colour));
  const paint = (colour: string) => Object.assign(pen, { fillStyle: colour });
  pen.font = `${LABEL_PIXELS}px ${getComputedStyle(pen.canvas).fontFamily}`;
  pen.textBaseline = 'middle';
  pen.textAlign = 'right';
  let labelled = Number.NEGATIVE_INFINITY;
  for (const [place, y] of ys.entries()) {
    paint(rule).fillRect(MARGIN.left, Math.round(y), width - MARGIN.left - MARGIN.right, 1);
    const crowded = Math.min(y - labelled, ys[ys.length - 1] - y) < LABEL_PIXELS;
    if (crowded && place < ys.length - 1) continue;
    paint(ink).fillText(fitted(pen, route.stops[place].name, MARGIN.left - 10), MARGIN.left - 8, y);
    labelled = y;
  }
  const step =
    (TICK_MINUTES.find((minutes) => minutes * MINUTE * pixelsPerSecond >= TICK_PIXELS) ?? 720) * MINUTE;
  pen.textAlign = 'center';
  for (let time = Math.ceil(from / step) * step; time <= from + span; time += step) {
    paint(rule).fillRect(Math.round(x(time)), MARGIN.top, 1, height - MARGIN.top - MARGIN.bottom);
    paint(ink).fillText(clock(time), x(time), height - MARGIN.bottom / 2 + 2);
  }
}

/** One path for each colour, so that a whole day draws within a frame. */
export function draw(canvas: HTMLCanvasElement, scene: Scene) {
  const { layout, trips, today, selected, shift } = scene;
  const { width, height, from, span } = layout;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext('2d');
  if (!pen) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  drawAxes(pen, scene);
  pen.rect(MARGIN.left, 0, width - MARGIN.left - MARGIN.right, height);
  pen.clip();

  const inView = ({ arrivals }: Trip) => arrivals[0] < from + span && arrivals[arrivals.length - 1] > from;
  const hops = (some: Trip[]) =>
    some.filter(inView).flatMap((trip) => hopsOf(layout, trip, trip === selected ? shift : 0));
  stroke(pen, hops(today), 'var(--today)', 1, [3, 3]);
  pen.lineCap = 'round';
  stroke(pen, hops([selected]), 'var(--halo)', 11);
  const planned = hops(trips);
  const thinning = Math.min(1, Math.max(0.5, layout.pixelsPerSecond * 25));
  for (const band of LOAD_BANDS) {
    const inBand = planned.filter(({ share }) => LOAD_BANDS.find(({ below }) => share < below) === band);
    stroke(pen, inBand, band.colour, band.width * thinning);
  }
}
