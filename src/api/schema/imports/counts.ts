import { insertDemand } from '../../../store/demands.ts';
import { refuseUnstorable } from '../../../store/unstorable.ts';
import type { Context } from '../../context.ts';
import { watched } from '../../import-progress.ts';
import { readUpload } from '../../upload.ts';
import { withoutNulls } from '../../without-nulls.ts';
import { builder } from '../builder.ts';
import { Demand, DemandSummary } from '../demand/demand.ts';
import * as rules from '../rules.ts';
import { DemandOptionsInput } from './demand-options.ts';
import { progressKey } from './progress.ts';

const DemandPreview = builder.objectRef<typeof DemandSummary.$inferType>('DemandPreview').implement({
  description: 'What `importDemand` would store.',
  interfaces: [DemandSummary],
});

const countsArguments = builder.args((t) => ({
  networkId: t.id({ description: 'The network whose stations the file names.', required: true }),
  file: t.field({
    description: 'A table or a matrix, as CSV, TSV, gzip or xlsx.',
    type: 'File',
    required: true,
  }),
  date: t.field({
    description: "The day to take from a file of several days; the network's by default.",
    type: 'Date',
  }),
  options: t.field({ description: 'For a file that cannot be read unaided.', type: DemandOptionsInput }),
  progressKey: t.string(progressKey),
}));

interface CountsArguments {
  networkId: string;
  file: File;
  date?: string | null;
  options?: typeof DemandOptionsInput.$inferInput | null;
}

async function read({ load, tasks, signal }: Context, args: CountsArguments, gauge?: Float32Array) {
  const { network, parts } = await load.storedNetworkById(args.networkId);
  const { bytes, fileName } = await readUpload(args.file);
  const { average, ...rest } = withoutNulls(args.options ?? {});
  const options = {
    ...rest,
    fileName,
    date: args.date ?? undefined,
    average: average?.days ?? average?.dates,
  };
  return {
    parts,
    fileName,
    counts: await tasks.files('readCounts', [bytes, network, options, gauge], signal),
  };
}

builder.mutationFields((t) => ({
  importDemand: t.field({
    description: 'Stores one day of passenger counts for a network.',
    type: Demand,
    args: {
      ...countsArguments,
      name: t.arg.string({ description: "For lists; the file's name by default.", validate: rules.name }),
    },
    resolve: (_, args, context) =>
      watched(context, args.progressKey, async (gauge) => {
        const { parts, fileName, counts } = await read(context, args, gauge);
        return context.db
          .transaction((tx) => insertDemand(tx, parts, { ...counts, name: args.name ?? fileName }))
          .catch(refuseUnstorable);
      }),
  }),
  previewDemand: t.field({
    description: 'Reads counts as `importDemand` does, and stores nothing.',
    type: DemandPreview,
    args: countsArguments,
    resolve: (_, args, context) =>
      watched(context, args.progressKey, async (gauge) => {
        const { counts } = await read(context, args, gauge);
        return { ...counts, ...counts.packed };
      }),
  }),
}));
