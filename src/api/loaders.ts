// All look-ups of one kind that an operation makes at one depth become one batch, so no list costs a query per row.
import DataLoader from 'dataloader';
import type { Db } from '../store/database.ts';
import { demandsById, demandsOfNetworks } from '../store/demands.ts';
import { readNetworks } from '../store/network-parts.ts';
import { type NetworkRow, networksById } from '../store/networks.ts';
import { plansOfRuns, readFronts } from '../store/runs/plans.ts';
import { runsById } from '../store/runs/rows.ts';
import { readSnapshots } from '../store/runs/snapshots.ts';
import type { Run } from '../store/tables/runs.ts';
import { isUuid } from '../store/uuid.ts';
import type { Caches } from './caches.ts';
import { found, noSuch } from './ids.ts';
import { type Inputs, posed } from './problems/posed.ts';

/** Each key is a parameter of the statement. */
const LARGEST_BATCH = 1000;

export type Loaders = ReturnType<typeof createLoaders>;

/** A mutation may change a row between two fields, so nothing is remembered unless `cache` says so. */
function batched<Value>(
  read: (keys: string[]) => Promise<Iterable<readonly [string, Value]>>,
  cache = false,
) {
  const loader = new DataLoader<string, Value | undefined>(
    async (keys) => {
      const values = new Map(await read([...new Set(keys)]));
      return keys.map((key) => values.get(key));
    },
    { cache, maxBatchSize: LARGEST_BATCH },
  );
  return (key: string) => loader.load(key);
}

function byId<Row extends { id: string }>(read: (ids: string[]) => Promise<Row[]>) {
  const load = batched(async (ids) => (await read(ids)).map((row) => [row.id, row]));
  return async (id: string | null) => (id !== null && isUuid(id) ? load(id) : undefined);
}

export function createLoaders(db: Db, caches: Caches) {
  const network = batched(async (ids) =>
    (await readNetworks(db, ids)).map((stored) => [stored.parts.networkId, stored]),
  );
  const demands = batched(async (ids) => {
    const all = await demandsOfNetworks(db, ids);
    return ids.map((id) => [id, all.filter(({ networkId }) => networkId === id)]);
  });
  const snapshot = batched(async (ids) => {
    const snapshots = [...(await readSnapshots(db, ids))];
    return snapshots.map(([id, { problem, inputs }]) => [id, posed(id, problem, (inputs ?? {}) as Inputs)]);
  }, true);
  const front = batched((ids) => readFronts(db, ids));
  const plan = batched(async (ids) => {
    const pairs = ids.map((id) => id.split('.'));
    const plans = await plansOfRuns(
      db,
      pairs.map(([runId]) => runId),
      pairs.map(([, key]) => key),
    );
    return plans.map(({ runId, key, plan }) => [`${runId}.${key}`, plan]);
  }, true);
  const networkRow = byId((ids) => networksById(db, ids));

  async function storedNetwork({ id, revision }: NetworkRow) {
    const stored = caches.networks.values.get(revision) ?? (await network(id));
    if (!stored) throw noSuch('network', id);
    caches.networks.values.set(stored.parts.revision, stored);
    return stored;
  }

  return {
    network: networkRow,
    demand: byId((ids) => demandsById(db, ids)),
    run: byId((ids) => runsById(db, ids)),
    demandsOf: async (networkId: string) => (await demands(networkId)) ?? [],
    front: async (run: Run) => (await front(run.id)) ?? [],
    plan: (runId: string, key: string) => plan(`${runId}.${key}`),
    storedNetwork,
    storedNetworkById: async (id: string) => storedNetwork(await found('network', id, networkRow)),
    problemOf: (runId: string) =>
      caches.problems.through(
        runId,
        async () => (await snapshot(runId)) ?? Promise.reject(noSuch('run', runId)),
      ),
  };
}
