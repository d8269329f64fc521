import type * as paper from '../../../models/paper/evaluate.ts';
import type { PlanRef } from '../../plans/plan-ref.ts';
import { whatIfPlan } from '../../plans/what-if.ts';
import { builder } from '../builder.ts';
import { Plan } from './plan.ts';

type Figures = paper.PaperFigures & { plan: PlanRef; capacities: number[] };
type TableName = 'waitingTimes' | 'leftBehind' | 'loads' | 'occupancies' | 'freeSeats';

const PaperFigures = builder.objectRef<Figures>('PaperFigures').implement({
  description: 'The tables and figures of the paper, for one plan.',
  fields: (t) => {
    const table = (name: TableName, what: string) =>
      t.field({
        description: `${what}, by service, then boarding station.`,
        type: t.listRef(t.listRef('Float')),
        resolve: (figures) => figures[name],
      });
    return {
      waitingTimes: table('waitingTimes', 'Passenger-minutes of waiting until the next service'),
      leftBehind: table('leftBehind', 'Passengers who found no room'),
      loads: table('loads', 'Passengers aboard on leaving'),
      occupancies: table('occupancies', 'The share of places that is taken'),
      freeSeats: table('freeSeats', 'Empty places on leaving'),
      headways: t.exposeFloatList('headways', { description: 'From each service to the next, in minutes.' }),
      averageHeadway: t.exposeFloat('averageHeadway', { description: 'The mean of `headways`, in minutes.' }),
      expectedWait: t.exposeFloat('expectedWait', {
        description: 'For a passenger who comes at random and finds room, in minutes.',
      }),
      even: t.field({
        description: "The paper's baseline for this plan: the same sizes at even headways.",
        type: Plan,
        resolve: async ({ plan, capacities }, _, context) => {
          const posed = await plan.posed();
          return whatIfPlan(
            context,
            posed,
            await context.tasks.figures('evenly', [posed.shared, capacities]),
            plan.run,
          );
        },
      }),
    };
  },
});

builder.objectField(Plan, 'paper', (t) =>
  t.field({
    description: 'Null unless the plan is of the paper model.',
    type: PaperFigures,
    nullable: true,
    resolve: async (plan, _, { tasks }) => {
      if (plan.figures.model !== 'paper') return null;
      const [{ problem }, whole] = await Promise.all([plan.posed(), plan.whole()]);
      if (problem.model !== 'paper' || whole.model !== 'paper') return null;
      const figures = await tasks.figures('evaluatePaper', [problem.paper, whole.timetable]);
      return { ...figures, plan, capacities: whole.timetable.capacities };
    },
  }),
);
