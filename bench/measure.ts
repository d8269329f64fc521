/** One line of a benchmark's report. `met` is left out where the figure has no target. */
export function report(what: string, figure: string, target?: { text: string; met: boolean }): void {
  const verdict = target ? `  [${target.met ? 'met' : 'MISSED'}: ${target.text}]` : '';
  console.log(`  ${what}: ${figure}${verdict}`);
  if (target && !target.met) process.exitCode = 1;
}

export function quantile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

export const median = (values: number[]) => quantile(values, 0.5);

export async function seconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The most memory that this process, threads included, has held. */
export const peakMegabytes = () => process.resourceUsage().maxRSS / 1024;
