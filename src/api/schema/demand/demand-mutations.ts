import { deleteDemand, insertDemand, renameDemand } from '../../../store/demands.ts';
import { packDemand } from '../../../store/packed-demand.ts';
import { totalPassengers } from '../../../transit/demand.ts';
import { found, indexer } from '../../ids.ts';
import { typedDemand } from '../../typed-in/demand.ts';
import { builder } from '../builder.ts';
import * as rules from '../rules.ts';
import { Demand } from './demand.ts';

const time = { type: 'ServiceTime', required: true, validate: rules.serviceTime } as const;

const DemandMatrixInput = builder.inputType('DemandMatrixInput', {
  description: 'Journeys between all pairs of some stations, arriving evenly over one period.',
  fields: (t) => ({
    stations: t.stringList({
      description:
        "The ids, codes or names that head the rows and the columns; the network's stations by default.",
    }),
    passengers: t.field({
      description: 'Passengers by origin, then destination.',
      type: t.listRef(t.listRef('Float')),
      required: true,
    }),
    from: t.field({ description: 'When the period starts.', ...time }),
    to: t.field({ description: 'When the period ends.', ...time }),
  }),
});

const DemandRowInput = builder.inputType('DemandRowInput', {
  description: 'Journeys between two stations, arriving evenly over one period.',
  fields: (t) => ({
    origin: t.string({ description: "A station's id, code or name.", required: true }),
    destination: t.string({ description: "A station's id, code or name.", required: true }),
    from: t.field({ description: 'When the period starts.', ...time }),
    to: t.field({ description: 'When the period ends.', ...time }),
    passengers: t.float({ description: 'Passengers in the period; fractions are allowed.', required: true }),
  }),
});

const DemandInput = builder.inputType('DemandInput', {
  description: 'Demand to type in. Its matrices and rows are added up.',
  fields: (t) => ({
    name: t.string({ description: 'For lists.', required: true, validate: rules.name }),
    matrices: t.field({ description: 'One for each period.', type: [DemandMatrixInput] }),
    rows: t.field({ description: 'One for each origin, destination and period.', type: [DemandRowInput] }),
  }),
});

builder.mutationFields((t) => ({
  createDemand: t.field({
    description: 'Stores demand that is typed in, with no file.',
    type: Demand,
    args: {
      networkId: t.arg.id({ description: 'The network whose stations it names.', required: true }),
      input: t.arg({ description: 'The demand.', type: DemandInput, required: true }),
    },
    resolve: async (_, { networkId, input: { name, matrices, rows } }, { db, load }) => {
      const stored = await load.storedNetworkById(networkId);
      const demand = typedDemand(stored, matrices ?? [], rows ?? []);
      const record = { name, packed: packDemand(demand), passengers: totalPassengers(demand) };
      return db.transaction((tx) => insertDemand(tx, stored.parts, record));
    },
  }),
  generateDemand: t.field({
    description:
      'Stores invented passengers, for trying out a network that has no counts. It is marked as generated.',
    type: Demand,
    args: {
      networkId: t.arg.id({ description: 'The network to fill.', required: true }),
      passengers: t.arg.int({
        description: 'Passengers in the day.',
        required: true,
        validate: rules.between(1, 1e9),
      }),
      lineIds: t.arg.idList({ description: 'The lines that they ride; all by default.' }),
      seed: t.arg.int({
        description: 'The same seed gives the same passengers.',
        required: true,
        defaultValue: 1,
      }),
    },
    resolve: async (_, { networkId, passengers, lineIds, seed }, { db, load, tasks }) => {
      const { network, parts } = await load.storedNetworkById(networkId);
      const lines = lineIds?.map(indexer('line', parts.lines));
      const packed = await tasks.files('generateCounts', [network, { passengers, lines, seed }]);
      return db.transaction((tx) =>
        insertDemand(tx, parts, { name: 'Generated demand', packed, passengers, generated: true }),
      );
    },
  }),
  renameDemand: t.field({
    description: 'Gives a demand another name.',
    type: Demand,
    args: {
      id: t.arg.id({ description: "The demand's id.", required: true }),
      name: t.arg.string({ description: 'The new name.', required: true, validate: rules.name }),
    },
    resolve: (_, { id, name }, { db }) => found('demand', id, () => renameDemand(db, id, name)),
  }),
  deleteDemand: t.id({
    description:
      'Deletes a demand, and returns its id. Refused while an unfinished run uses it. Finished runs keep their own copy.',
    args: { id: t.arg.id({ description: "The demand's id.", required: true }) },
    resolve: async (_, { id }, { db }) => {
      await found('demand', id, () => deleteDemand(db, id));
      return id;
    },
  }),
}));
