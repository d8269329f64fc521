import type { Command } from 'commander';
import type { DemandOptions } from '../../formats/demand/options.ts';
import { assignment, date, days, list, oneOf, period, whole } from './values.ts';

export interface InputFlags
  extends Omit<DemandOptions, 'fileName' | 'onProgress' | 'columns' | 'aliases' | 'line'> {
  countsDate?: string;
  column?: DemandOptions['columns'];
  aliases?: string;
  countedLine?: string;
  json?: boolean;
}

const column = assignment(
  ...(['origin', 'destination', 'passengers', 'date', 'time', 'end'] as const),
  ...(['stop', 'boardings', 'alightings', 'line', 'direction'] as const),
);

export function withInputOptions(command: Command): Command {
  return command
    .option('--date <date>', "the day of service, as YYYY-MM-DD (default: the feed's busiest weekday)", date)
    .option('--json', 'print the result as JSON')
    .optionsGroup('Reading the counts:')
    .option('--counts-date <date>', 'the day to take from counts of several (default: --date)', date)
    .option('--average <days>', 'take the mean of "all", "weekdays" or a list of dates', days)
    .option('--sheets <names>', 'the sheets of a workbook to add up', list)
    .option('--column <role=heading>', 'say what a column holds, as in origin=From; may be repeated', column)
    .option('--aliases <file>', "a table of the counts' station names and the feed's")
    .option('--unknown-stations <rule>', 'refuse (the default) or set-aside', oneOf('REFUSE', 'SET_ASIDE'))
    .option('--period <from-to>', 'the period of counts that give no time, as in 07:00-09:00', period)
    .option('--interval-minutes <minutes>', 'the length of a period given by its start alone', whole)
    .option('--timed-at <gate>', 'entry (the default) or exit', oneOf('ENTRY', 'EXIT'))
    .option('--counted-line <line>', 'the line on which boardings and alightings were counted')
    .option('--encoding <name>', 'the text encoding, where it is not detected')
    .option('--decimal-mark <mark>', 'point or comma', oneOf('POINT', 'COMMA'))
    .option('--date-order <order>', 'day-first or month-first', oneOf('DAY_FIRST', 'MONTH_FIRST'));
}
