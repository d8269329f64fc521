export interface CountsOption {
  label: string;
  hint?: string;
  type?: 'date';
  choices?: Record<string, string>;
  /** From what is typed to what the API takes. */
  read?(text: string): unknown;
}

/** What has been typed, by the option's name. */
export type Answers = Record<string, string | undefined>;

const items = (text: string) => text.split(';').flatMap((item) => item.trim() || []);

const pairs = (text: string) =>
  items(text).map((item) => {
    const [left, ...right] = item.split('=');
    return [
      left.trim(),
      right
        .join('=')
        .trim()
        .replace(/^"(.*)"$/, '$1'),
    ];
  });

export const COUNTS_OPTIONS: Record<string, CountsOption> = {
  date: { label: 'Day of the counts', type: 'date' },
  average: {
    label: 'Mean of several days',
    choices: { '': 'No, one day', WEEKDAYS: 'Weekdays', ALL: 'All days' },
    read: (days) => ({ days }),
  },
  unknownStations: {
    label: 'Unknown stations',
    choices: { '': 'Refuse the file', SET_ASIDE: 'Leave them out' },
  },
  aliases: {
    label: 'Other names of stations',
    hint: 'In the file = in the feed; …',
    read: (text) => pairs(text).map(([name, station]) => ({ name, station })),
  },
  columns: {
    label: 'Columns',
    hint: 'origin = From; passengers = 4',
    read: (text) => Object.fromEntries(pairs(text)),
  },
  sheets: { label: 'Sheets', hint: 'Monday; Tuesday', read: items },
  period: {
    label: 'Period of the counts',
    hint: '07:00-09:00',
    read(text) {
      const [from, to] = text.split(/\s*[-–]\s*/);
      return { from, to };
    },
  },
  intervalMinutes: { label: 'Minutes in each interval', read: Number },
  timedAt: { label: 'Times are taken at', choices: { '': 'Entry', EXIT: 'Exit' } },
  line: { label: 'Line', hint: 'For counts by stop' },
  dateOrder: {
    label: 'Order of dates',
    choices: { '': 'Detect', DAY_FIRST: 'Day first', MONTH_FIRST: 'Month first' },
  },
  decimalMark: { label: 'Decimal mark', choices: { '': 'Detect', POINT: '1,234.5', COMMA: '1.234,5' } },
  encoding: { label: 'Encoding', hint: 'Such as windows-1250' },
};

/** The arguments of `importDemand`. */
export function countsOptions({ date, ...answers }: Answers) {
  const given = Object.entries(answers).flatMap(([name, text]) =>
    text ? [[name, COUNTS_OPTIONS[name].read?.(text) ?? text] as const] : [],
  );
  return { date, options: Object.fromEntries(given) };
}

/** An import's error names the options that would mend it, in backticks. */
export const optionsNamedIn = (message: string) =>
  Object.keys(COUNTS_OPTIONS).filter((name) => new RegExp(`\`${name}[\`.]`).test(message));

/** Rewrites an import's error or warning to name the form's fields and choices in place of the API's. */
export const inFormWords = (message: string) =>
  message.replace(
    /`(\w+)(?:\.(\w+))?`( to [A-Z_]+(?: or [A-Z_]+)?)?/g,
    (asWritten, name: string, part?: string, values: string = '') => {
      if (!Object.hasOwn(COUNTS_OPTIONS, name)) return asWritten;
      const { label, choices } = COUNTS_OPTIONS[name];
      const named = values.replace(/[A-Z_]+/g, (value) => `“${choices?.[value] ?? value}”`);
      return `“${label}”${part ? ` (${part} = …)` : ''}${named}`;
    },
  );
