import type { PlanReport } from '../../../models/flow/report/plan-report.ts';
import type { Timetable } from '../../../transit/timetable.ts';
import { builder } from '../builder.ts';
import type { InNetwork } from '../network/part.ts';

export type Reported = InNetwork<{ report: PlanReport; timetable: Timetable }>;

const hundredths = (passengers: number) => Math.round(passengers * 100) / 100;

export const Trips = builder.objectRef<Reported>('Trips').implement({
  description:
    "A plan's services as columns, for drawing thousands at once. Each field has one entry for each trip, in the same order.",
  fields: (t) => {
    const times = (description: string, offsets: 'arrivalOffsets' | 'departureOffsets') =>
      t.field({
        description: `${description} each station of its pattern, in seconds of the service day.`,
        type: 'Table',
        resolve: ({ stored, timetable }) =>
          timetable.map(({ template, departure }) =>
            stored.network.services[template][offsets].map((offset) => departure + offset),
          ),
      });
    const passengers = (description: string, column: 'loads' | 'boardings' | 'leftBehind') =>
      t.field({
        description: `${description} each station of its pattern but the last, to two decimal places.`,
        type: 'Table',
        resolve: ({ report }) => report.services.map((service) => service[column].map(hundredths)),
      });
    return {
      codes: t.stringList({
        description: 'Names each trip. Its trip_id in an export ends with this.',
        resolve: ({ report }) => report.services.map(({ code }) => code),
      }),
      patternIds: t.idList({
        description: 'Its pattern, among those of `Problem.lines`.',
        resolve: ({ stored: { network, parts }, timetable }) =>
          timetable.map(({ template }) => parts.patterns[network.services[template].pattern].id),
      }),
      templateIds: t.idList({
        description: "Today's service whose stops and run times it copies.",
        resolve: ({ stored, timetable }) =>
          timetable.map(({ template }) => stored.parts.services[template].id),
      }),
      capacities: t.intList({
        description: 'Its size, in places.',
        resolve: ({ timetable }) => timetable.map(({ capacity }) => capacity),
      }),
      blocks: t.stringList({
        description: 'The code of the block that works it.',
        resolve: ({ report }) => report.services.map(({ block }) => block),
      }),
      peakLoads: t.floatList({
        description: 'Passengers aboard on its fullest hop.',
        resolve: ({ report }) => report.services.map(({ peakLoad }) => peakLoad),
      }),
      arrivals: times('When it reaches', 'arrivalOffsets'),
      departures: times('When it leaves', 'departureOffsets'),
      loads: passengers('Passengers aboard on leaving', 'loads'),
      boardings: passengers('Passengers who board at', 'boardings'),
      leftBehind: passengers('Passengers who are refused at', 'leftBehind'),
    };
  },
});
