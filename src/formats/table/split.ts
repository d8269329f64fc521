const [QUOTE, SPACE, TILDE] = [34, 32, 126];

/** Trimming is the larger part of the cost of a cell, and few need it. */
function trimmed(cell: string): string {
  const [first, last] = [cell.charCodeAt(0), cell.charCodeAt(cell.length - 1)];
  return first > SPACE && first <= TILDE && last > SPACE && last <= TILDE ? cell : cell.trim();
}

/** Where the quote that closes a cell stands, or -1. Doubled quotes are text. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

/**
 * The trimmed cells of one row; undefined when a quoted cell is still open at its end.
 * A quote inside an unquoted cell is text, as it is to a spreadsheet.
 */
export function splitRow(text: string, delimiter: string): string[] | undefined {
  const cells: string[] = [];
  for (let start = 0; start <= text.length; ) {
    while (text.charCodeAt(start) === SPACE) start++;
    let inQuotes = '';
    if (text.charCodeAt(start) === QUOTE) {
      const close = closingQuote(text, start + 1);
      if (close < 0) return undefined;
      inQuotes = text.slice(start + 1, close);
      if (inQuotes.includes('"')) inQuotes = inQuotes.replaceAll('""', '"');
      start = close + 1;
    }
    let end = text.indexOf(delimiter, start);
    if (end < 0) end = text.length;
    cells.push(trimmed(inQuotes + text.slice(start, end)));
    start = end + 1;
  }
  return cells;
}

/** Whether a line that starts inside a quoted cell leaves none open. */
export function closesRow(line: string, delimiter: string): boolean {
  return splitRow(`"${line}`, delimiter) !== undefined;
}

/** Commas come last: at a tie they are more likely to be decimal marks or parts of names. */
const DELIMITERS = ['\t', ';', '|', ','];

/** The delimiter that gives most of these lines the same number of cells. */
export function detectDelimiter(lines: readonly string[]): string {
  const scores = DELIMITERS.map((delimiter) => {
    const votes = new Map<number, number>();
    for (const line of lines) {
      const width = line.replace(/"[^"]*"/g, '').split(delimiter).length;
      votes.set(width, (votes.get(width) ?? 0) + Math.min(width - 1, 2));
    }
    return Math.max(0, ...votes.values());
  });
  const best = Math.max(...scores);
  return best > 0 ? DELIMITERS[scores.indexOf(best)] : ',';
}
