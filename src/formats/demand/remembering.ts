const MOST_REMEMBERED = 100_000;
const LONGEST_REMEMBERED = 200;

/** A cell is a slice of a whole block of the file, and would keep that block alive. */
export const detached = (cell: string) => Buffer.from(cell).toString();

/** Remembers recent answers, since a column of millions of cells holds few different ones. */
export function remembering<T>(read: (cell: string) => T): (cell: string) => T {
  const answers = new Map<string, T>();
  return (cell) => {
    const known = answers.get(cell);
    if (known !== undefined) return known;
    if (cell.length > LONGEST_REMEMBERED) return read(cell);
    if (answers.size >= MOST_REMEMBERED) answers.clear();
    const text = detached(cell);
    const answer = read(text);
    answers.set(text, answer);
    return answer;
  };
}
