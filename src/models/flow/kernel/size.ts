import { tooLarge } from '../../../transit/errors.ts';
import type { Network } from '../../../transit/network.ts';

/** Two bits each hold the choices. */
const MOST_HOP_DESTINATIONS = 2_000_000_000;
/** Sixteen bytes each hold a queue. */
const MOST_STATION_DESTINATIONS = 40_000_000;

export function checkSize(network: Network, destinations: number): void {
  const hops = network.services.reduce((sum, service) => sum + service.arrivalOffsets.length - 1, 0);
  const figure = (count: number) => count.toLocaleString('en-GB');
  for (const [what, count, most] of [
    ['hops', hops, MOST_HOP_DESTINATIONS],
    ['stations', network.stations.length, MOST_STATION_DESTINATIONS],
  ] as const) {
    if (count * destinations <= most) continue;
    throw tooLarge(
      `The network has ${figure(count)} ${what} and the demand ${figure(destinations)} destinations. ` +
        `The flow model takes at most ${figure(most)} ${what} × destinations. ` +
        'Use the demand of fewer lines, or a feed cut to them.',
    );
  }
}
