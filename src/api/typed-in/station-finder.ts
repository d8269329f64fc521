import { quoted } from '../../formats/messages.ts';
import type { StoredNetwork } from '../../store/stored-network.ts';
import { badInput } from '../../transit/errors.ts';

interface Found {
  id: string;
  index: number;
}

/** Finds a station by its id, else its code, else its name. */
export class StationFinder {
  readonly #byKey = new Map<string, Found>();
  readonly #byName = new Map<string, Found | 'several'>();
  #count = 0;

  constructor(stored?: StoredNetwork) {
    if (!stored) return;
    const { network, parts } = stored;
    for (const [index, station] of network.stations.entries()) this.add(parts.stations[index].id, station);
  }

  add(id: string, { code, name }: { code: string; name: string }): void {
    const station = { id, index: this.#count++ };
    this.#byKey.set(code, station).set(id, station);
    this.#byName.set(name, this.#byName.has(name) ? 'several' : station);
  }

  find(reference: string): Found {
    const station = this.#byKey.get(reference) ?? this.#byName.get(reference);
    if (!station)
      throw badInput(`Unknown station ${quoted(reference)}: no station has that id, code or name.`);
    if (station === 'several')
      throw badInput(`Several stations are named ${quoted(reference)}. Give a code or an id.`);
    return station;
  }
}
