import { badInput, tooLarge } from '../../../transit/errors.ts';
import type { Network } from '../../../transit/network.ts';
import { figure, quoted } from '../../import-report.ts';
import { IMPORT_LIMITS } from '../../limits.ts';
import { listed } from '../columns.ts';
import { tooManyCounts } from '../counts.ts';
import type { Slot } from '../periods.ts';
import { detached, folded } from '../text.ts';

export type StopTotals = Map<number, { boardings: number; alightings: number }>;

/** The counts of one line and direction, as the file names them. Either name may be empty. */
export interface CountedLine {
  line: string;
  direction: string;
  /** The network's lines of that id or name; all of them when the file names none. */
  candidates: number[];
  /** Their stations. */
  stations: Set<number>;
  bySlot: Map<Slot, StopTotals>;
}

export function addToStop(totals: StopTotals, station: number, boardings: number, alightings: number): void {
  const before = totals.get(station);
  totals.set(station, {
    boardings: boardings + (before?.boardings ?? 0),
    alightings: alightings + (before?.alightings ?? 0),
  });
}

function linesNamed({ lines }: Network, text: string): number[] {
  const all = [...lines.keys()];
  if (text === '') return all;
  const loose = (name: string) => folded(name).replace(/^0+(?=\d)/, '');
  const found = [
    all.filter((at) => lines[at].code === text),
    all.filter((at) => loose(lines[at].name) === loose(text)),
    all.filter((at) => loose(lines[at].code) === loose(text)),
    // A line's name often starts with its number.
    all.filter((at) => loose(lines[at].name).startsWith(`${loose(text)} `)),
  ].find((matches) => matches.length > 0);
  if (found) return found;
  throw badInput(
    `the network has no line ${quoted(text)}. Its lines are ${listed(lines.map(({ code }) => code))}.`,
  );
}

/** Boardings and alightings summed by line, direction, time and stop. */
export class StopCounts {
  readonly #network: Network;
  readonly #lines = new Map<string, CountedLine>();
  #size = 0;

  constructor(network: Network) {
    this.#network = network;
  }

  get size(): number {
    return this.#size;
  }

  get lines(): CountedLine[] {
    return [...this.#lines.values()];
  }

  lineOf(line: string, direction: string): CountedLine {
    const key = `${line}\n${direction}`.toLowerCase();
    let counted = this.#lines.get(key);
    if (!counted) {
      if (this.#lines.size >= IMPORT_LIMITS.countedLines) {
        throw tooLarge(`there are more than ${figure(IMPORT_LIMITS.countedLines)} lines and directions.`);
      }
      const candidates = linesNamed(this.#network, line);
      const patterns = this.#network.patterns.filter((pattern) => candidates.includes(pattern.line));
      const stations = new Set(patterns.flatMap((pattern) => pattern.stations));
      counted = {
        line: detached(line),
        direction: detached(direction),
        candidates,
        stations,
        bySlot: new Map(),
      };
      this.#lines.set(detached(key), counted);
    }
    return counted;
  }

  add({ bySlot }: CountedLine, slot: Slot, station: number, boardings: number, alightings: number): void {
    const totals: StopTotals = bySlot.get(slot) ?? new Map();
    bySlot.set(slot, totals);
    if (!totals.has(station) && ++this.#size > IMPORT_LIMITS.demandRows) throw tooManyCounts();
    addToStop(totals, station, boardings, alightings);
  }
}
