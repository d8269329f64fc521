import { builder } from '../builder.ts';
import { choice } from '../choice.ts';

const Days = choice('Days', 'Some of the days in a file.', {
  ALL: 'Every day.',
  WEEKDAYS: 'Monday to Friday.',
});

const UnknownStations = choice('UnknownStations', 'What to do with a station that the network lacks.', {
  REFUSE: 'Fail, and suggest the nearest names.',
  SET_ASIDE: 'Leave its passengers out, and report them.',
});

const TimedAt = choice('TimedAt', 'Where the time of a count was taken.', {
  ENTRY: 'At the origin.',
  EXIT: "At the destination, so each count is shifted back by today's journey time.",
});

const DecimalMark = choice('DecimalMark', 'What comes before a fraction.', {
  POINT: 'As in 1,234.5.',
  COMMA: 'As in 1.234,5.',
});

const DateOrder = choice('DateOrder', 'How to read a date such as 03/04/2027.', {
  DAY_FIRST: 'As 3 April.',
  MONTH_FIRST: 'As 4 March.',
});

const AverageInput = builder.inputType('AverageInput', {
  description: 'The days to take the mean of.',
  isOneOf: true,
  fields: (t) => ({
    days: t.field({ description: 'All days of a kind.', type: Days }),
    dates: t.field({ description: 'These days.', type: ['Date'] }),
  }),
});

const DemandColumnsInput = builder.inputType('DemandColumnsInput', {
  description: 'Which column holds what: its heading, or its position as "1", "2" and so on.',
  fields: (t) => ({
    origin: t.string({ description: 'Where journeys start.' }),
    destination: t.string({ description: 'Where journeys end.' }),
    passengers: t.string({ description: 'The number of passengers. Without it, each row is one.' }),
    date: t.string({ description: 'The day.' }),
    time: t.string({
      description: "An hour, a range, a clock time or a timestamp; with `end`, the period's start.",
    }),
    end: t.string({ description: "The period's end." }),
    stop: t.string({ description: 'For counts by stop: the stop.' }),
    boardings: t.string({ description: 'For counts by stop: passengers who board.' }),
    alightings: t.string({ description: 'For counts by stop: passengers who alight.' }),
    line: t.string({ description: 'For counts by stop: the line.' }),
    direction: t.string({ description: 'For counts by stop: the direction.' }),
  }),
});

const AliasInput = builder.inputType('AliasInput', {
  description: 'Another name for a station.',
  fields: (t) => ({
    name: t.string({ description: 'What the file calls it.', required: true }),
    station: t.string({ description: 'Its code or name in the network.', required: true }),
  }),
});

const PeriodInput = builder.inputType('PeriodInput', {
  description: 'A stretch of the service day.',
  fields: (t) => ({
    from: t.field({ description: 'When it starts.', type: 'ServiceTime', required: true }),
    to: t.field({ description: 'When it ends.', type: 'ServiceTime', required: true }),
  }),
});

export const DemandOptionsInput = builder.inputType('DemandOptionsInput', {
  description:
    'How to read a file of counts. Most files need none of these, and an error names the one to set.',
  fields: (t) => ({
    average: t.field({ description: 'Takes the mean of several days in place of one.', type: AverageInput }),
    sheets: t.stringList({ description: 'The sheets of a workbook to read and add up.' }),
    columns: t.field({ description: 'For headings that are not recognised.', type: DemandColumnsInput }),
    aliases: t.field({ description: 'For station names that are not recognised.', type: [AliasInput] }),
    unknownStations: t.field({ description: 'REFUSE by default.', type: UnknownStations }),
    period: t.field({ description: 'The period of counts that give no time.', type: PeriodInput }),
    intervalMinutes: t.int({
      description:
        'The length of a period that is given by its start alone, in minutes. Told from the times by default.',
    }),
    timedAt: t.field({ description: 'ENTRY by default.', type: TimedAt }),
    line: t.string({ description: 'The code or name of the line of counts by stop, if no column gives it.' }),
    encoding: t.string({ description: 'Such as "windows-1250". Detected by default.' }),
    decimalMark: t.field({ description: 'Detected by default.', type: DecimalMark }),
    dateOrder: t.field({ description: 'Detected by default.', type: DateOrder }),
  }),
});
