import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { FlowFigures } from '../../src/models/flow/figures.ts';
import { orderedHops } from '../../src/models/flow/plain/hops.ts';
import { type Demand, demandRow } from '../../src/transit/demand.ts';
import type { Network } from '../../src/transit/network.ts';
import { byCodeUnits } from '../../src/transit/order.ts';
import { todaysTimetable } from '../../src/transit/timetable.ts';

const CACHE = join(import.meta.dirname, '../../.cache');

/** Compiles evaluate.cpp for today's timetable. The result times it, and fails unless it gives `expected`. */
export function buildPeer(network: Network, counted: Demand, capacity: number, expected: FlowFigures) {
  const binary = join(CACHE, 'evaluate');
  const flags = ['-std=c++17', '-O3', '-march=native', '-mprefer-vector-width=512', '-ffast-math'];
  const stations = `-DSTATIONS=${network.stations.length}`;
  mkdirSync(CACHE, { recursive: true });
  execFileSync('g++', [
    join(import.meta.dirname, 'evaluate.cpp'),
    '-o',
    binary,
    stations,
    '-fopenmp-simd',
    ...flags,
  ]);

  const code = (service: number) => network.services[service].code;
  const hops = orderedHops(network, todaysTimetable(network, capacity)).sort(
    (a, b) => byCodeUnits(code(a.service), code(b.service)) || a.position - b.position,
  );
  const rows = Array.from(counted.origin, (_, row) => demandRow(counted, row));
  const day = [capacity, network.services.length, hops.length]
    .concat(hops.flatMap((hop) => [hop.service, hop.from, hop.to, hop.departure, hop.arrival]))
    .concat(
      network.stations.flatMap(({ changeSeconds }, station) => {
        const steps = rateSteps(rows.filter((row) => row.origin === station));
        return [changeSeconds, steps.length, ...steps.flat()];
      }),
    );
  const startSeconds = rows.reduce((sum, row) => sum + (row.passengers * (row.from + row.to)) / 2, 0);

  return (repeats: number) => {
    const output = execFileSync(binary, { input: `${repeats} ${day.join(' ')}`, encoding: 'utf8' });
    const runs = output
      .trim()
      .split('\n')
      .map((line) => line.split(' ').map(Number));
    const [, arrivalSeconds, aboardSeconds, leftBehind, lanes] = runs[0];
    const waiting = (arrivalSeconds - aboardSeconds - startSeconds) / expected.passengers;
    if (
      !(Math.abs(waiting / expected.waiting - 1) < 1e-4 && Math.abs(leftBehind - expected.leftBehind) < 1)
    ) {
      throw new Error(`The peer differs from us: waiting ${waiting}, left behind ${leftBehind}`);
    }
    return { lanes, seconds: runs.map(([seconds]) => seconds) };
  };
}

/** Time, destination and new rate, by time. A pair's rows must not overlap, as hourly counts do not. */
function rateSteps(rows: ReturnType<typeof demandRow>[]): number[][] {
  const steps = new Map<string, number[]>();
  for (const { to, destination } of rows) steps.set(`${to} ${destination}`, [to, destination, 0]);
  for (const { from, to, destination, passengers } of rows) {
    steps.set(`${from} ${destination}`, [from, destination, passengers / (to - from)]);
  }
  return [...steps.values()].sort(([a], [b]) => a - b);
}
