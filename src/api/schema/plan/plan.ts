import type { Plan as WholePlan } from '../../../solvers/solver.ts';
import { downloadUrl } from '../../downloads.ts';
import { findPlan } from '../../plans/find.ts';
import { paperServices } from '../../plans/paper-services.ts';
import type { PlanRef } from '../../plans/plan-ref.ts';
import { networkOf, type Posed } from '../../problems/posed.ts';
import { builder } from '../builder.ts';
import { plannedService, Service, type ServiceRef } from '../network/service.ts';
import { Problem } from '../problem/problem.ts';

export const WAITING =
  "Lower is better. Flow model: mean seconds per passenger not spent aboard. Paper model: the paper's scale from 0 to 1.";
export const OCCUPANCY = 'The share of the places on offer that is used, from 0 to 1. Higher is better.';

function servicesOf(posed: Posed, plan: WholePlan): ServiceRef[] {
  if (plan.model === 'flow') {
    const stored = networkOf(posed);
    return plan.timetable
      .filter(({ template }) => !stored.network.services[template].fromYesterday)
      .map((service) => plannedService(stored, service))
      .sort((a, b) => a.departure - b.departure);
  }
  const { stored, inputs } = posed;
  return paperServices(posed, plan).map((service) => ({
    ...service,
    route: stored && inputs.line && { stored, pattern: inputs.line.pattern },
    planned: true,
  }));
}

export const Plan = builder.objectRef<PlanRef>('Plan').implement({
  description: 'A timetable and its figures.',
  fields: (t) => ({
    id: t.id({
      description:
        'For `plan`, `editedPlan` and `startPlanId`. It lasts as long as its run. Asking for the id of a what-if keeps that what-if for a while.',
      resolve: async (plan) => {
        await plan.keep?.();
        return plan.id;
      },
    }),
    waiting: t.float({ description: WAITING, resolve: ({ figures }) => figures.waiting }),
    occupancy: t.float({ description: OCCUPANCY, resolve: ({ figures }) => figures.occupancy }),
    gap: t.float({
      description:
        "The share of this plan's waiting that lies above its run's `leastPossibleWaiting`, from 0 to 1. Null without that bound.",
      nullable: true,
      resolve: ({ run, figures: { waiting } }) => {
        if (run?.proof.kind !== 'bounded') return null;
        return waiting > run.proof.leastPossibleWaiting ? 1 - run.proof.leastPossibleWaiting / waiting : 0;
      },
    }),
    services: t.field({
      description:
        'Every service, changed or not, by departure. For a whole network, `PlanReport.trips` is quicker.',
      type: [Service],
      resolve: async (plan) => servicesOf(...(await Promise.all([plan.posed(), plan.whole()]))),
    }),
    problem: t.field({
      description: 'The problem that it answers.',
      type: Problem,
      resolve: (plan) => plan.posed(),
    }),
    gtfsUrl: t.string({
      description:
        'Flow model: the address of the plan as a GTFS zip, with blocks, and a `capacity` column in trips.txt.',
      nullable: true,
      resolve: (plan, _, context) => downloadUrl(context, plan, 'gtfs.zip'),
    }),
    csvUrl: t.string({
      description: 'The address of the plan as a CSV timetable.',
      nullable: true,
      resolve: (plan, _, context) => downloadUrl(context, plan, 'timetable.csv'),
    }),
  }),
});

builder.queryField('plan', (t) =>
  t.field({
    description: 'One plan, or null if there is none with this id.',
    type: Plan,
    nullable: true,
    args: { id: t.arg.id({ description: "The plan's id.", required: true }) },
    resolve: (_, { id }, context) => findPlan(context, id),
  }),
);
