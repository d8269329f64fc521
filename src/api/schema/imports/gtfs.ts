import { randomUUID } from 'node:crypto';
import type { readGtfs } from '../../../formats/gtfs/read.ts';
import { insertNetwork } from '../../../store/networks.ts';
import { partRows } from '../../../store/stored-network.ts';
import { refuseUnstorable } from '../../../store/unstorable.ts';
import type { Context } from '../../context.ts';
import { found } from '../../ids.ts';
import { watched } from '../../import-progress.ts';
import { readUpload } from '../../upload.ts';
import { builder } from '../builder.ts';
import { Network } from '../network/network.ts';
import * as rules from '../rules.ts';
import { progressKey } from './progress.ts';
import { ImportReport } from './report.ts';

const GtfsPreview = builder.objectRef<Awaited<ReturnType<typeof readGtfs>>>('GtfsPreview').implement({
  description: 'What `importGtfs` would store.',
  fields: (t) => ({
    name: t.string({
      description: 'The name that it would take from the feed.',
      resolve: ({ network }) => network.name,
    }),
    date: t.field({
      description: 'The service day.',
      type: 'Date',
      nullable: true,
      resolve: ({ network }) => network.date,
    }),
    stationCount: t.int({
      description: 'The number of stations.',
      resolve: ({ network }) => network.stations.length,
    }),
    lineCount: t.int({ description: 'The number of lines.', resolve: ({ network }) => network.lines.length }),
    serviceCount: t.int({
      description: 'The number of services of the day.',
      resolve: ({ network }) => network.services.filter(({ fromYesterday }) => !fromYesterday).length,
    }),
    warnings: t.stringList({
      description: 'What was assumed, or looks doubtful.',
      resolve: ({ report }) => report.warnings,
    }),
    report: t.expose('report', {
      description: 'What would become of everything in the feed.',
      type: ImportReport,
    }),
  }),
});

const feedArguments = builder.args((t) => ({
  file: t.field({ description: 'A GTFS zip.', type: 'File', required: true }),
  date: t.field({
    description: "The day to take. By default the feed's busiest weekday, with a warning that names it.",
    type: 'Date',
  }),
  progressKey: t.string(progressKey),
}));

async function read(
  { tasks, signal }: Context,
  args: { file: File; date?: string | null },
  gauge?: Float32Array,
) {
  const { bytes, fileName } = await readUpload(args.file);
  const feed = await tasks.files(
    'readFeed',
    [bytes, { fileName, date: args.date ?? undefined }, gauge],
    signal,
  );
  return { ...feed, archive: bytes };
}

builder.mutationFields((t) => ({
  importGtfs: t.field({
    description: 'Stores one day of a GTFS feed as a network.',
    type: Network,
    args: {
      ...feedArguments,
      name: t.arg.string({
        description: 'For lists and file names; taken from the feed by default.',
        validate: rules.name,
      }),
    },
    resolve: (_, args, context) =>
      watched(context, args.progressKey, async (gauge) => {
        const { network, report, archive } = await read(context, args, gauge);
        const { date, timeZone } = network;
        const id = randomUUID();
        const name = args.name ?? network.name;
        const rows = partRows(id, network);
        await context.db
          .transaction((tx) => insertNetwork(tx, { id, name, date, timeZone, report, archive, rows }))
          .catch(refuseUnstorable);
        return found('network', id, context.load.network);
      }),
  }),
  previewGtfs: t.field({
    description: 'Reads a feed as `importGtfs` does, and stores nothing.',
    type: GtfsPreview,
    args: feedArguments,
    resolve: (_, args, context) => watched(context, args.progressKey, (gauge) => read(context, args, gauge)),
  }),
}));
