import type * as limits from '../../../models/flow/limits/violation.ts';
import { networkOf } from '../../problems/posed.ts';
import { builder } from '../builder.ts';
import { choice } from '../choice.ts';
import { Line } from '../network/line.ts';
import { type InNetwork, partAt } from '../network/part.ts';
import { Plan } from './plan.ts';

const Limit = choice<limits.LimitName>('Limit', 'A rule that every plan of a run keeps.', {
  FIXED_SERVICE: 'Pinned services, and those of other lines and periods, stay as they are.',
  SCOPE: 'Only the chosen lines and period change.',
  TIME_STEP: 'Services move by whole time steps.',
  TEMPLATE: "A service copies one of today's that starts within an hour of it.",
  CAPACITY: 'A service has one of the allowed sizes.',
  SPAN: 'A line starts no later and ends no earlier on each link.',
  LONGEST_GAP: 'The longest headway.',
  SHORTEST_GAP: 'The shortest headway.',
  SEPARATION: 'The least time between departures of all lines on a link.',
  CLOCK_FACE: 'Even headways that fit the hour.',
  VEHICLES: 'The vehicles of a line or pool.',
  VEHICLE_HOURS: 'The vehicle hours of a line or pool.',
  CARS: 'The number of cars.',
  FLEET: 'The vehicles of one size.',
  LEFT_BEHIND: 'Passengers refused by full vehicles.',
  STRANDED: 'Passengers who never arrive.',
});

export const Violation = builder.objectRef<InNetwork<limits.Violation>>('Violation').implement({
  description: 'A limit that a timetable breaks.',
  fields: (t) => ({
    limit: t.expose('limit', { description: 'Which one.', type: Limit }),
    line: t.field({
      description: 'The first of the lines concerned. Null for a limit on the whole network.',
      type: Line,
      nullable: true,
      resolve: ({ stored, line }) => (line === null ? null : partAt(stored, 'line', line)),
    }),
    message: t.exposeString('message', {
      description: 'Names the limit and the lines, and the place and time if there is one.',
    }),
  }),
});

builder.objectField(Plan, 'violations', (t) =>
  t.field({
    description: 'Flow model: the limits that it breaks. Only a what-if or a baseline can break any.',
    type: [Violation],
    resolve: async (ref, _, { tasks }) => {
      const [posed, plan] = await Promise.all([ref.posed(), ref.whole()]);
      if (plan.model !== 'flow') return [];
      const broken = await tasks.figures('brokenLimits', [posed.shared, plan]);
      return broken.map((violation) => ({ ...violation, stored: networkOf(posed) }));
    },
  }),
);
