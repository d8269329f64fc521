import { eq, inArray } from 'drizzle-orm';
import { insertAll } from './bulk.ts';
import type { Db } from './database.ts';
import { assembleNetwork, type PartRows, type StoredNetwork } from './stored-network.ts';
import { lines, patterns, services, stations, walks } from './tables/network-parts.ts';
import { networks } from './tables/networks.ts';

export const PART_TABLES = { station: stations, line: lines, pattern: patterns, service: services };

export type PartKind = keyof typeof PART_TABLES;

export async function insertParts(db: Db, rows: Partial<PartRows>): Promise<void> {
  await insertAll(db, stations, rows.stations ?? []);
  await insertAll(db, lines, rows.lines ?? []);
  await insertAll(db, patterns, rows.patterns ?? []);
  await insertAll(db, services, rows.services ?? []);
  await insertAll(db, walks, rows.walks ?? []);
}

/** Whole networks, in six statements however many there are, as they all stood at one moment. */
export function readNetworks(db: Db, ids: readonly string[]): Promise<StoredNetwork[]> {
  return db.transaction((tx) => readWithin(tx, [...ids]), {
    isolationLevel: 'repeatable read',
    accessMode: 'read only',
  });
}

/** As `readNetworks`, in a transaction that already keeps the networks from changing. */
export async function readWithin(tx: Db, ids: string[]): Promise<StoredNetwork[]> {
  const heads = await tx.select().from(networks).where(inArray(networks.id, ids));
  const all: PartRows = {
    stations: await tx
      .select()
      .from(stations)
      .where(inArray(stations.networkId, ids))
      .orderBy(stations.position),
    lines: await tx.select().from(lines).where(inArray(lines.networkId, ids)).orderBy(lines.position),
    patterns: await tx
      .select()
      .from(patterns)
      .where(inArray(patterns.networkId, ids))
      .orderBy(patterns.position),
    services: await tx
      .select()
      .from(services)
      .where(inArray(services.networkId, ids))
      .orderBy(services.position),
    walks: await tx.select().from(walks).where(inArray(walks.networkId, ids)).orderBy(walks.position),
  };
  return heads.map((head) => {
    const own = <Row extends { networkId: string }>(rows: Row[]) =>
      rows.filter((row) => row.networkId === head.id);
    return assembleNetwork(head, {
      stations: own(all.stations),
      lines: own(all.lines),
      patterns: own(all.patterns),
      services: own(all.services),
      walks: own(all.walks),
    });
  });
}

/** The id of the network that holds a part. */
export async function networkIdOf(db: Db, kind: PartKind, id: string): Promise<string | undefined> {
  const table = PART_TABLES[kind];
  const [row] = await db.select({ networkId: table.networkId }).from(table).where(eq(table.id, id));
  return row?.networkId;
}
