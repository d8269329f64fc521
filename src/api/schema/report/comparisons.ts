import type { ObjectRef } from '@pothos/core';
import type { Compared, PlanReport } from '../../../models/flow/report/plan-report.ts';
import { builder } from '../builder.ts';
import { Line } from '../network/line.ts';
import { type InNetwork, partAt } from '../network/part.ts';
import { Station } from '../network/station.ts';
import { HourFigures, LineFigures, OverallFigures, StationFigures, TransferFigures } from './figures.ts';

type Types = typeof builder.$inferSchemaTypes;
type Row<List extends 'byLine' | 'byHour' | 'byStation' | 'transfers' | 'headways'> = InNetwork<
  PlanReport[List][number]
>;

function sideBySide<Figures, Parent extends Compared<Figures>>(
  t: PothosSchemaTypes.ObjectFieldBuilder<Types, Parent>,
  type: ObjectRef<Types, Figures>,
) {
  const side = (description: string, key: keyof Compared<Figures>) =>
    t.field({ description, type: type as ObjectRef<Types, unknown>, resolve: (parent) => parent[key] });
  return { plan: side('In this plan.', 'plan'), today: side("In today's timetable.", 'today') };
}

export const OverallComparison = builder.objectRef<PlanReport['overall']>('OverallComparison').implement({
  description: "A plan's figures beside today's.",
  fields: (t) => sideBySide(t, OverallFigures),
});

export const LineComparison = builder.objectRef<Row<'byLine'>>('LineComparison').implement({
  description: "One line's figures beside today's.",
  fields: (t) => ({
    line: t.field({
      description: 'The line.',
      type: Line,
      resolve: (row) => partAt(row.stored, 'line', row.line),
    }),
    ...sideBySide(t, LineFigures),
  }),
});

export const HourComparison = builder.objectRef<Row<'byHour'>>('HourComparison').implement({
  description: "One hour's figures beside today's.",
  fields: (t) => ({
    hour: t.exposeInt('hour', { description: 'The hour of the service day. It can be above 23.' }),
    ...sideBySide(t, HourFigures),
  }),
});

export const StationComparison = builder.objectRef<Row<'byStation'>>('StationComparison').implement({
  description: "One station's figures beside today's.",
  fields: (t) => ({
    station: t.field({
      description: 'The station.',
      type: Station,
      resolve: (row) => partAt(row.stored, 'station', row.station),
    }),
    ...sideBySide(t, StationFigures),
  }),
});

export const TransferComparison = builder.objectRef<Row<'transfers'>>('TransferComparison').implement({
  description: "Changes between two lines at one station, beside today's.",
  fields: (t) => ({
    station: t.field({
      description: 'Where passengers alight.',
      type: Station,
      resolve: (row) => partAt(row.stored, 'station', row.station),
    }),
    toStation: t.field({
      description: 'Where they board again: the same station, unless they walk.',
      type: Station,
      resolve: (row) => partAt(row.stored, 'station', row.toStation),
    }),
    fromLine: t.field({
      description: 'The line that they leave.',
      type: Line,
      resolve: (row) => partAt(row.stored, 'line', row.fromLine),
    }),
    toLine: t.field({
      description: 'The line that they board.',
      type: Line,
      resolve: (row) => partAt(row.stored, 'line', row.toLine),
    }),
    ...sideBySide(t, TransferFigures),
  }),
});

export const HeadwayComparison = builder.objectRef<Row<'headways'>>('HeadwayComparison').implement({
  description:
    "A line's departures in one direction, on the link where it has most. The gaps are its headways.",
  fields: (t) => ({
    line: t.field({
      description: 'The line.',
      type: Line,
      resolve: (row) => partAt(row.stored, 'line', row.line),
    }),
    direction: t.exposeInt('direction', { description: '0 or 1, as in `Pattern.direction`.' }),
    fromStation: t.field({
      description: 'Where the link starts.',
      type: Station,
      resolve: (row) => partAt(row.stored, 'station', row.fromStation),
    }),
    toStation: t.field({
      description: 'Where the link ends.',
      type: Station,
      resolve: (row) => partAt(row.stored, 'station', row.toStation),
    }),
    plan: t.exposeIntList('plan', {
      description: "This plan's departures, in seconds of the service day, rising.",
    }),
    today: t.exposeIntList('today', {
      description: "Today's departures, in seconds of the service day, rising.",
    }),
  }),
});
