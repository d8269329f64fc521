import type * as report from '../../../models/flow/report/plan-report.ts';
import { builder } from '../builder.ts';
import { Line } from '../network/line.ts';
import { type InNetwork, partAt } from '../network/part.ts';

export const Block = builder.objectRef<InNetwork<report.Block>>('Block').implement({
  description: "One vehicle's day.",
  fields: (t) => ({
    code: t.exposeString('code', { description: 'Names the block, as block_id does in GTFS.' }),
    line: t.field({
      description: 'The line of its first trip.',
      type: Line,
      resolve: ({ stored, line }) => partAt(stored, 'line', line),
    }),
    trips: t.exposeIntList('services', {
      description: 'The index of each of its trips in `PlanReport.trips`, in running order.',
    }),
    from: t.expose('from', { description: 'When its first trip starts.', type: 'ServiceTime' }),
    to: t.expose('to', { description: 'When its last trip ends.', type: 'ServiceTime' }),
  }),
});

const rows = (steps: report.FleetStep[]) =>
  steps.map(({ time, vehicles, places }) => [time, vehicles, places]);

export const FleetInUse = builder.objectRef<report.PlanReport['fleetInUse']>('FleetInUse').implement({
  description: 'Vehicles that are running or laying over. A row holds until the next one.',
  fields: (t) => ({
    plan: t.field({
      description: 'In this plan: rows of seconds of the service day, vehicles and places.',
      type: 'Table',
      resolve: ({ plan }) => rows(plan),
    }),
    today: t.field({
      description: "In today's timetable: rows of seconds of the service day, vehicles and places.",
      type: 'Table',
      resolve: ({ today }) => rows(today),
    }),
  }),
});
