import { randomUUID } from 'node:crypto';
import type { Network } from '../transit/network.ts';
import type { Seconds } from '../transit/time.ts';
import type { lines, patterns, services, stations, walks } from './tables/network-parts.ts';
import type { networks } from './tables/networks.ts';

export interface Part {
  id: string;
  position: number;
}

export interface NamedPart extends Part {
  name: string | null;
}

export interface PatternPart extends NamedPart {
  arrivalOffsets: Seconds[];
  departureOffsets: Seconds[];
}

/** What the store knows of a network beyond what the models need. Each array is parallel to the network's. */
export interface NetworkParts {
  networkId: string;
  revision: string;
  feedId: string | null;
  stations: Part[];
  lines: Part[];
  patterns: PatternPart[];
  services: NamedPart[];
}

export interface StoredNetwork {
  network: Network;
  parts: NetworkParts;
}

export interface PartRows {
  stations: (typeof stations.$inferSelect)[];
  lines: (typeof lines.$inferSelect)[];
  patterns: (typeof patterns.$inferSelect)[];
  services: (typeof services.$inferSelect)[];
  walks: (typeof walks.$inferSelect)[];
}

export type NewId = (kind: keyof PartRows, position: number) => string;

/** A network as rows, which refer to each other by id. */
export function partRows(networkId: string, network: Network, newId: NewId = () => randomUUID()): PartRows {
  const identify = (kind: keyof PartRows) =>
    network[kind].map((_, position) => ({ id: newId(kind, position), networkId, position }));
  const [stations, lines, patterns] = [identify('stations'), identify('lines'), identify('patterns')];
  const firstServices = new Map(network.services.toReversed().map((service) => [service.pattern, service]));
  return {
    stations: network.stations.map((station, index) => ({
      ...station,
      ...stations[index],
      latitude: station.latitude ?? null,
      longitude: station.longitude ?? null,
    })),
    lines: network.lines.map(({ code, name, colour, returnLine }, index) => ({
      ...lines[index],
      code,
      name,
      colour: colour ?? null,
      returnLineId: returnLine === undefined ? null : lines[returnLine].id,
    })),
    patterns: network.patterns.map(({ line, stations: calls, ...pattern }, index) => ({
      ...pattern,
      ...patterns[index],
      name: null,
      lineId: lines[line].id,
      stationIds: calls.map((station) => stations[station].id),
      arrivalOffsets: firstServices.get(index)?.arrivalOffsets ?? calls.map(() => 0),
      departureOffsets: firstServices.get(index)?.departureOffsets ?? calls.map(() => 0),
    })),
    services: identify('services').map((part) => {
      const { pattern, fromYesterday = false, ...service } = network.services[part.position];
      return { ...service, ...part, name: null, patternId: patterns[pattern].id, fromYesterday };
    }),
    walks: identify('walks').map((part) => {
      const { from, to, seconds } = network.walks[part.position];
      return { ...part, fromId: stations[from].id, toId: stations[to].id, seconds };
    }),
  };
}

/** The reverse of `partRows`. Rows come in order of position. */
export function assembleNetwork(row: typeof networks.$inferSelect, rows: PartRows): StoredNetwork {
  const referable = [rows.stations, rows.lines, rows.patterns];
  const indexes = Object.fromEntries(referable.flatMap((parts) => parts.map(({ id }, index) => [id, index])));
  const part = ({ id, position }: Part): Part => ({ id, position });
  const network: Network = {
    name: row.name,
    date: row.date,
    timeZone: row.timeZone ?? undefined,
    stations: rows.stations.map(({ code, name, aliases, changeSeconds, latitude, longitude }) => ({
      code,
      name,
      aliases,
      changeSeconds,
      latitude: latitude ?? undefined,
      longitude: longitude ?? undefined,
    })),
    lines: rows.lines.map(({ code, name, colour, returnLineId }) => ({
      code,
      name,
      colour: colour ?? undefined,
      returnLine: returnLineId === null ? undefined : indexes[returnLineId],
    })),
    patterns: rows.patterns.map(({ lineId, stationIds, direction, noPickUp, noDropOff }) => ({
      line: indexes[lineId],
      stations: stationIds.map((id) => indexes[id]),
      direction,
      noPickUp,
      noDropOff,
    })),
    services: rows.services.map((service) => ({
      code: service.code,
      pattern: indexes[service.patternId],
      departure: service.departure,
      arrivalOffsets: service.arrivalOffsets,
      departureOffsets: service.departureOffsets,
      capacity: service.capacity,
      fromYesterday: service.fromYesterday || undefined,
    })),
    walks: rows.walks.map(({ fromId, toId, seconds }) => ({
      from: indexes[fromId],
      to: indexes[toId],
      seconds,
    })),
  };
  const parts: NetworkParts = {
    networkId: row.id,
    revision: row.revision,
    feedId: row.feedId,
    stations: rows.stations.map(part),
    lines: rows.lines.map(part),
    patterns: rows.patterns.map(({ id, position, name, arrivalOffsets, departureOffsets }) => ({
      id,
      position,
      name,
      arrivalOffsets,
      departureOffsets,
    })),
    services: rows.services.map(({ id, position, name }) => ({ id, position, name })),
  };
  return { network, parts };
}
