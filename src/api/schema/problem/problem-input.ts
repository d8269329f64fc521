import { PAPER_FROM, PAPER_PERIOD_MINUTES } from '../../problems/pose.ts';
import { builder } from '../builder.ts';
import * as rules from '../rules.ts';
import { LimitsInput } from './limits-input.ts';

const StoredDemandInput = builder.inputType('StoredDemandInput', {
  description: "A pattern's part of a network's demand. Each journey is routed with the fewest transfers.",
  fields: (t) => ({
    demandId: t.id({ description: "The network's demand.", required: true }),
    patternId: t.id({ description: 'The direction of the line to plan.', required: true }),
  }),
});

const PaperDemandInput = builder.inputType('PaperDemandInput', {
  description: 'The passengers who come for each service.',
  isOneOf: true,
  fields: (t) => ({
    od: t.field({
      description: 'Passengers by origin, then destination, with the stations in running order.',
      type: t.listRef(t.listRef('Float')),
    }),
    stored: t.field({
      description: 'Taken from a stored network, which gives stations and run times too.',
      type: StoredDemandInput,
    }),
  }),
});

const PaperProblemInput = builder.inputType('PaperProblemInput', {
  description: 'One period of one direction of a line, in the published model.',
  fields: (t) => ({
    demand: t.field({ description: 'Its passengers.', type: PaperDemandInput, required: true }),
    services: t.int({ description: 'The number of services in the period.', required: true }),
    capacities: t.intList({ description: 'The sizes to choose from, in places.', required: true }),
    from: t.field({ description: 'When the period starts.', type: 'ServiceTime', defaultValue: PAPER_FROM }),
    periodMinutes: t.int({
      description: "The period's length, in minutes.",
      defaultValue: PAPER_PERIOD_MINUTES,
    }),
  }),
});

const TodayCapacityInput = builder.inputType('TodayCapacityInput', {
  description: "The size of one of today's services, which is named by `serviceId` or by `code`.",
  fields: (t) => ({
    serviceId: t.id({ description: "The service's id." }),
    code: t.string({ description: "The service's trip_id." }),
    capacity: t.int({ description: 'In places.', required: true, validate: rules.places }),
  }),
});

const FlowProblemInput = builder.inputType('FlowProblemInput', {
  description: "A network's day, in the model for real timetables.",
  fields: (t) => ({
    demandId: t.id({ description: 'The demand, and through it the network.', required: true }),
    capacities: t.intList({ description: 'The sizes to choose from, in places.', required: true }),
    lineIds: t.idList({ description: 'The lines whose services can change. Every line by default.' }),
    from: t.field({
      description: 'Services that start earlier stay as they are. The start of the demand by default.',
      type: 'ServiceTime',
    }),
    to: t.field({
      description: 'Services that start then or later stay as they are. The end of the demand by default.',
      type: 'ServiceTime',
    }),
    todayCapacities: t.field({
      description: "Today's sizes, trip by trip. They replace those that the network gives.",
      type: [TodayCapacityInput],
    }),
    todayCapacity: t.int({
      description:
        "Today's size of services that have none, in places; the largest of `capacities` by default.",
      validate: rules.places,
    }),
    limits: t.field({ description: 'Overrides of the default limits.', type: LimitsInput }),
    startPlanId: t.id({
      description:
        "Any plan of this network for the search to start from. The limits still follow from today's timetable.",
    }),
  }),
});

export const ProblemInput = builder.inputType('ProblemInput', {
  description: 'What to optimise or evaluate, in one of the two models.',
  isOneOf: true,
  fields: (t) => ({
    paper: t.field({ description: 'For reproducing and extending the research.', type: PaperProblemInput }),
    flow: t.field({ description: 'For real timetables.', type: FlowProblemInput }),
  }),
});
