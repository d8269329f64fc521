import { builder } from '../builder.ts';

const linesAndPeriod = (
  t: PothosSchemaTypes.InputFieldBuilder<typeof builder.$inferSchemaTypes, 'InputObject'>,
) => ({
  lineIds: t.idList({ description: 'The lines that it holds for; all that may change by default.' }),
  from: t.field({
    description: 'When it starts to hold; the start of the day by default.',
    type: 'ServiceTime',
  }),
  to: t.field({ description: 'When it stops holding; the end of the day by default.', type: 'ServiceTime' }),
});

const HeadwayRuleInput = builder.inputType('HeadwayRuleInput', {
  description: "Bounds on a line's gaps on each link, for gaps that start in the period.",
  fields: (t) => ({
    ...linesAndPeriod(t),
    longestSeconds: t.int({ description: 'The longest gap, in seconds. It replaces the default one.' }),
    shortestSeconds: t.int({ description: 'The shortest gap, in seconds.' }),
  }),
});

const ClockFaceInput = builder.inputType('ClockFaceInput', {
  description: "Asks that a line's starts be evenly spaced, by a divisor or a multiple of the hour.",
  fields: linesAndPeriod,
});

const VehiclePoolInput = builder.inputType('VehiclePoolInput', {
  description: 'Vehicles that some lines share. It replaces their own defaults.',
  fields: (t) => ({
    lineIds: t.idList({ description: 'One line, or several that are pooled.', required: true }),
    most: t.int({ description: 'The greatest number of vehicles.', required: true }),
  }),
});

const HourPoolInput = builder.inputType('HourPoolInput', {
  description: 'Vehicle hours that some lines share. It replaces their own defaults.',
  fields: (t) => ({
    lineIds: t.idList({ description: 'One line, or several that are pooled.', required: true }),
    most: t.float({ description: 'The most time in service, in vehicle hours.', required: true }),
  }),
});

const CoupledInput = builder.inputType('CoupledInput', {
  description: 'Vehicles are made of cars, and can change size at a terminal.',
  fields: (t) => ({
    placesPerCar: t.int({ description: 'The size of one car, in places.' }),
    cars: t.int({ description: 'The number of cars that the lines which may change have between them.' }),
  }),
});

const FleetInput = builder.inputType('FleetInput', {
  description: 'The vehicles of one size, over the lines that may change.',
  fields: (t) => ({
    capacity: t.int({ description: 'Their size, in places.', required: true }),
    vehicles: t.int({ description: 'The number of them.', required: true }),
  }),
});

const SeparateFleetsInput = builder.inputType('SeparateFleetsInput', {
  description: 'A vehicle keeps its size all day.',
  fields: (t) => ({ fleets: t.field({ description: 'The count of each size.', type: [FleetInput] }) }),
});

const SizingInput = builder.inputType('SizingInput', {
  description: 'What a size means.',
  isOneOf: true,
  fields: (t) => ({
    coupled: t.field({ description: 'As with trains.', type: CoupledInput }),
    separate: t.field({ description: 'As with buses.', type: SeparateFleetsInput }),
  }),
});

export const LimitsInput = builder.inputType('LimitsInput', {
  description:
    "Overrides. A limit that is left out follows from today's timetable: see `Problem.linesToday`.",
  fields: (t) => ({
    timeStepSeconds: t.int({ description: 'Services move by multiples of this, in seconds; 60 by default.' }),
    spanSlackSeconds: t.int({
      description: 'How much later a line may start and earlier end on each link, in seconds; 0 by default.',
    }),
    longestGapFactor: t.float({
      description:
        "The longest gap, as a multiple of the longest of today's that it overlaps; 4/3 by default.",
    }),
    headways: t.field({
      description: 'Longest and shortest headways, by line and period.',
      type: [HeadwayRuleInput],
    }),
    separationSeconds: t.int({
      description:
        "Between departures of all lines on a link, in seconds; by default 120, or today's least if that is less.",
    }),
    vehicles: t.field({ description: "By default each line has today's number.", type: [VehiclePoolInput] }),
    vehicleHours: t.field({ description: "By default each line has today's hours.", type: [HourPoolInput] }),
    layoverSeconds: t.int({ description: 'The least time at a terminal, in seconds; 300 by default.' }),
    leftBehindShare: t.float({
      description: "The most refusals, as a share of counted passengers; today's by default.",
    }),
    strandedShare: t.float({
      description: "The share of passengers who may never arrive; today's by default.",
    }),
    planningLoad: t.float({
      description: 'The share of its capacity to which a vehicle fills; 1 by default.',
    }),
    pinnedServiceIds: t.idList({ description: "Today's services that must stay as they are." }),
    clockFace: t.field({
      description: 'Lines and periods with clock-face headways.',
      type: [ClockFaceInput],
    }),
    sizing: t.field({
      description: 'Coupled cars, with no limit on their number, by default.',
      type: SizingInput,
    }),
  }),
});
