import { type Demand, demandOf } from '../../src/transit/demand.ts';
import { DEFAULT_CHANGE_SECONDS, type Network } from '../../src/transit/network.ts';
import { parseServiceTime } from '../../src/transit/time.ts';

/** H:MM or H:MM:SS, in seconds. */
export function at(text: string): number {
  const time = parseServiceTime(text);
  if (time === undefined) throw new Error(`"${text}" is not a time`);
  return time;
}

const statements = (text: string) =>
  text
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([first]) => first);

export function stationOf(network: Network, code: string): number {
  const station = network.stations.findIndex((each) => each.code === code);
  if (station < 0) throw new Error(`There is no station ${code}`);
  return station;
}

/**
 * A network from text. Stations, lines and services are numbered as they first appear.
 *
 *     red A 7:00 B 7:05/7:06 C 7:10              a service of line red, which stands at B for a minute
 *     red C 7:00 A 7:10 every=15 until=8:00      repeated; also capacity=100, id=t1, yesterday=yes
 *     red A 9:00 B:no-pick-up 9:05 C:no-drop-off 9:10 D 9:15
 *     change B 60                                seconds
 *     walk B D 180                               one way
 */
export function networkOf(text: string): Network {
  const network: Network = {
    name: 'Test',
    date: '2026-03-05',
    stations: [],
    lines: [],
    patterns: [],
    services: [],
    walks: [],
  };
  const station = (code: string) =>
    intern(
      network.stations,
      { code, name: code, aliases: [], changeSeconds: DEFAULT_CHANGE_SECONDS },
      'code',
    );
  for (const [first, ...words] of statements(text)) {
    if (first === 'change') network.stations[station(words[0])].changeSeconds = Number(words[1]);
    else if (first === 'walk') {
      network.walks.push({ from: station(words[0]), to: station(words[1]), seconds: Number(words[2]) });
    } else addServices(network, first, words, station);
  }
  return network;
}

function intern<T>(items: T[], item: T, key?: keyof T): number {
  const text = (each: T) => JSON.stringify(key ? each[key] : each);
  const found = items.findIndex((each) => text(each) === text(item));
  return found >= 0 ? found : items.push(item) - 1;
}

function addServices(network: Network, code: string, words: string[], station: (code: string) => number) {
  const options = Object.fromEntries(
    words.filter((word) => word.includes('=')).map((word) => word.split('=')),
  );
  const calls = words.filter((word) => !word.includes('='));
  const stops = calls.filter((_, index) => index % 2 === 0);
  const times = calls.filter((_, index) => index % 2 === 1).map((word) => word.split('/').map(at));
  const marked = (mark: string) => [...stops.keys()].filter((position) => stops[position].includes(mark));

  const line = intern(network.lines, { code, name: code });
  const stations = stops.map((stop) => station(stop.split(':')[0]));
  const outward = network.patterns.find((pattern) => pattern.line === line)?.stations ?? stations;
  const shared = stations.map((each) => outward.indexOf(each)).filter((position) => position >= 0);
  const pattern = intern(network.patterns, {
    line,
    stations,
    direction: shared[0] > shared[1] ? 1 : 0,
    noPickUp: marked(':no-pick-up'),
    noDropOff: marked(':no-drop-off'),
  });

  const start = times[0][0];
  const last = options.until ? at(options.until) : start;
  for (let departure = start; departure <= last; departure += 60 * Number(options.every ?? 1)) {
    network.services.push({
      code: options.id ?? `${code}-${String(network.services.length).padStart(3, '0')}`,
      pattern,
      departure,
      arrivalOffsets: times.map(([arrives]) => arrives - start),
      departureOffsets: times.map(([arrives, leaves = arrives]) => leaves - start),
      capacity: options.capacity ? Number(options.capacity) : null,
      ...(options.yesterday && { fromYesterday: true }),
    });
  }
}

/** Demand from text, a row a line: `A C 7:00-8:00 60`. */
export function demandFrom(network: Network, text: string): Demand {
  return demandOf(
    statements(text).map(([origin, destination, period, passengers]) => {
      const [from, to] = period.split('-').map(at);
      return {
        origin: stationOf(network, origin),
        destination: stationOf(network, destination),
        from,
        to,
        passengers: Number(passengers),
      };
    }),
  );
}
