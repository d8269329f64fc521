/** Orders ids the same way on every machine, whatever its locale. */
export const byCodeUnits = (a: string, b: string) => Number(a > b) - Number(a < b);

/** As `byCodeUnits`, but ids that start with a number go first, and 9 before 10. */
export function byCode(a: string, b: string): number {
  const number = (code: string) => Number(/^\d{1,15}/.exec(code)?.[0] ?? Number.MAX_SAFE_INTEGER);
  return number(a) - number(b) || byCodeUnits(a, b);
}
