// Events are passed on as they are: the transport shares one result among all who follow the same object.
import type { StoredGeneration } from '../../../store/runs/generations.ts';
import type { Run as RunRow } from '../../../store/tables/runs.ts';
import { builder } from '../builder.ts';
import * as rules from '../rules.ts';
import { Generation } from './generation.ts';
import { RUN_ID, Run, runIdOf } from './run.ts';

builder.subscriptionFields((t) => ({
  generations: t.field({
    description:
      "A run's generations in order, each once, beginning with those that are stored. Completes with the run.",
    type: Generation,
    args: {
      runId: t.arg.id({ description: RUN_ID, required: true }),
      after: t.arg.int({
        description: 'The index of the last generation that the client has.',
        defaultValue: 0,
        validate: rules.between(0, 2 ** 31 - 1),
      }),
    },
    subscribe: async (_, { runId, after }, context) =>
      context.runs.generations(await runIdOf(context, runId), after ?? 0, context.signal),
    resolve: (generation: StoredGeneration) => generation,
  }),
  run: t.field({
    description:
      'A run as it is now, then after changes. Its final state always comes, and completes the subscription.',
    type: Run,
    args: { id: t.arg.id({ description: RUN_ID, required: true }) },
    subscribe: async (_, { id }, context) => context.runs.status(await runIdOf(context, id), context.signal),
    resolve: (run: RunRow) => run,
  }),
  runs: t.field({
    description: 'The newest runs as they are now, then after changes.',
    type: [Run],
    args: {
      first: t.arg.int({
        description: 'The number of runs, 100 at most.',
        required: true,
        defaultValue: 20,
        validate: rules.between(1, 100),
      }),
    },
    subscribe: (_, { first }, { runs, signal }) => runs.list(first, signal),
    resolve: (runs) => runs,
  }),
}));
