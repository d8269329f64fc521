import type { Random } from '../../search/random.ts';

const FURTHER_CHANGE = 0.1;

/** The order of a walk through the tree: paths that start alike are neighbours. */
export function compareSizes(a: Uint8Array, b: Uint8Array): number {
  for (let service = 0; service < a.length; service++) {
    if (a[service] !== b[service]) return a[service] - b[service];
  }
  return 0;
}

/** A path near `parent`, and never the same, so there must be two sizes or more. `donor` is another good path. */
export function variation(parent: Uint8Array, donor: Uint8Array, sizes: number, random: Random): Uint8Array {
  const path = parent.slice();
  do {
    const service = random.below(path.length);
    const other = random.below(path.length);
    const size = path[service];
    switch (random.below(4)) {
      case 0:
        path[service] = random.below(sizes);
        break;
      case 1:
        path[service] = path[other];
        path[other] = size;
        break;
      case 2:
        // Good plans repeat a rhythm of small and large vehicles, which this spreads or shifts.
        path.copyWithin(other, service, service + 1 + random.below(path.length));
        break;
      default:
        for (let index = Math.min(service, other); index <= Math.max(service, other); index++) {
          path[index] = donor[index];
        }
    }
  } while (compareSizes(path, parent) === 0 || random.next() < FURTHER_CHANGE);
  return path;
}
