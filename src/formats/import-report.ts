/** A number of like things, as in "12 trips: they do not run on the date". */
export interface ImportCount {
  /** A plural noun, with the reason or method after a colon where there is one. */
  what: string;
  count: number;
  /** The first few, by name or by row. */
  examples: string[];
}

/** What became of everything in a file. */
export interface ImportReport {
  read: ImportCount[];
  matched: ImportCount[];
  merged: ImportCount[];
  setAside: ImportCount[];
  warnings: string[];
}

export type ImportOutcome = Exclude<keyof ImportReport, 'warnings'>;

const MOST_EXAMPLES = 5;
const MOST_WARNINGS = 100;

export function emptyReport(): ImportReport {
  return { read: [], matched: [], merged: [], setAside: [], warnings: [] };
}

/** Adds to the entry for `what`, which is made on first use. A count of zero leaves no entry. */
export function tally(
  report: ImportReport,
  outcome: ImportOutcome,
  what: string,
  count = 1,
  example?: string,
): void {
  if (count === 0) return;
  let entry = report[outcome].find((known) => known.what === what);
  if (!entry) {
    entry = { what, count: 0, examples: [] };
    report[outcome].push(entry);
  }
  entry.count += count;
  if (example !== undefined && entry.examples.length < MOST_EXAMPLES && !entry.examples.includes(example)) {
    entry.examples.push(example);
  }
}

/** Adds a warning once, however often it is given. */
export function warn(report: ImportReport, warning: string): void {
  const { warnings } = report;
  if (warnings.length > MOST_WARNINGS || warnings.includes(warning)) return;
  warnings.push(warnings.length < MOST_WARNINGS ? warning : 'There are more warnings than can be listed.');
}
