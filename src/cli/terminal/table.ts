import Table from 'cli-table3';
import { plain } from './text.ts';

const BORDERS = ['top', 'bottom', 'mid'].flatMap((rule) =>
  rule === 'mid'
    ? ['mid', 'left-mid', 'mid-mid', 'right-mid']
    : [rule, `${rule}-left`, `${rule}-mid`, `${rule}-right`],
);

/** Prints a blank line and then a table whose first `textColumns` are set left, and its figures right. */
export function printTable(head: string[], rows: string[][], textColumns = 1): void {
  const table = new Table({
    head,
    colAligns: head.map((_, column) => (column < textColumns ? 'left' : 'right')),
    chars: { ...Object.fromEntries(BORDERS.map((name) => [name, ''])), left: '', right: '', middle: '  ' },
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0 },
  });
  for (const row of rows) table.push(row.map(plain));
  process.stdout.write(`\n${table.toString().replace(/ +$/gm, '')}\n`);
}
