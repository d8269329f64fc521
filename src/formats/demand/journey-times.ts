import type { Network } from '../../transit/network.ts';
import type { Seconds } from '../../transit/time.ts';

/** A way to the destination that no later one beats. */
export interface Journey {
  departure: Seconds;
  arrival: Seconds;
}

/** The earliest arrival for somebody who is ready at `time`. Journeys are in order, latest first. */
function arrivalFrom(journeys: Journey[], time: Seconds): Seconds {
  let at = journeys.length - 1;
  while (at >= 0 && journeys[at].departure < time) at--;
  return at < 0 ? Infinity : journeys[at].arrival;
}

/** Gives, for a destination, each station's quickest journeys to it through the day, latest first. */
export function journeyPlanner({
  services,
  patterns,
  stations,
  walks,
}: Network): (destination: number) => Journey[][] {
  const hops = services
    .flatMap(({ pattern, departure, departureOffsets, arrivalOffsets }, service) => {
      const { stations: stops, noPickUp, noDropOff } = patterns[pattern];
      return stops.slice(1).map((to, position) => ({
        service,
        position,
        from: stops[position],
        to,
        departure: departure + departureOffsets[position],
        arrival: departure + arrivalOffsets[position + 1],
        mayBoard: !noPickUp.includes(position),
        mayAlight: !noDropOff.includes(position + 1),
      }));
    })
    .sort((a, b) => b.departure - a.departure || b.arrival - a.arrival || b.position - a.position);
  const changes = stations.map(({ changeSeconds }, to) => [{ to, seconds: changeSeconds }]);
  for (const walk of walks) changes[walk.from].push(walk);

  return (destination) => {
    const journeys = stations.map((): Journey[] => []);
    const aboard = new Float64Array(services.length).fill(Infinity);
    for (const hop of hops) {
      let arrival = aboard[hop.service];
      if (hop.mayAlight && hop.to === destination) arrival = hop.arrival;
      else if (hop.mayAlight) {
        for (const { to, seconds } of changes[hop.to]) {
          arrival = Math.min(arrival, arrivalFrom(journeys[to], hop.arrival + seconds));
        }
      }
      aboard[hop.service] = arrival;
      const known = journeys[hop.from];
      if (!hop.mayBoard || arrival >= (known.at(-1)?.arrival ?? Infinity)) continue;
      if (known.at(-1)?.departure === hop.departure) known.pop();
      known.push({ departure: hop.departure, arrival });
    }
    return journeys;
  };
}
