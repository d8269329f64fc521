import { closest } from 'fastest-levenshtein';
import { quoted } from '../formats/messages.ts';
import type { FlowProblem, LimitOverrides } from '../models/flow/problem.ts';
import { badInput } from '../transit/errors.ts';
import type { Network } from '../transit/network.ts';
import { MINUTE } from '../transit/time.ts';
import { readCounts, readFeed } from './input.ts';
import type { ProblemFlags } from './options/problem.ts';
import { note } from './terminal/text.ts';

function linesCalled({ lines }: Network, text: string): number[] {
  const byCode = lines.findIndex(({ code }) => code === text);
  if (byCode >= 0) return [byCode];
  const byName = [...lines.keys()].filter((line) => lines[line].name.toLowerCase() === text.toLowerCase());
  if (byName.length > 0) return byName;
  const nearest = closest(
    text,
    lines.flatMap(({ code, name }) => [code, name]),
  );
  throw badInput(
    `No line ${quoted(text)} runs that day; the nearest is ${quoted(nearest)}. "headwise inspect" lists them.`,
  );
}

function tripCalled({ services }: Network, code: string): number {
  const service = services.findIndex((trip) => trip.code === code);
  if (service < 0) throw badInput(`No trip ${quoted(code)} runs that day, so it cannot be pinned.`);
  return service;
}

function limitsOf(network: Network, lines: number[], flags: ProblemFlags): LimitOverrides {
  const { from, to, placesPerCar, cars } = flags;
  const pooled = (most?: number) => (most === undefined ? undefined : [{ lines, most }]);
  const [longestSeconds, shortestSeconds] = [flags.longestHeadway, flags.shortestHeadway].map(
    (minutes) => minutes && Math.round(minutes * MINUTE),
  );
  if (longestSeconds && shortestSeconds && shortestSeconds > longestSeconds) {
    throw badInput('--shortest-headway may not be longer than --longest-headway.');
  }
  return {
    headways: longestSeconds || shortestSeconds ? [{ from, to, longestSeconds, shortestSeconds }] : undefined,
    clockFace: flags.clockFace ? [{ from, to }] : undefined,
    vehicles: pooled(flags.vehicles),
    vehicleHours: pooled(flags.vehicleHours),
    layoverSeconds: flags.layover,
    separationSeconds: flags.separation,
    timeStepSeconds: flags.timeStep,
    leftBehindShare: flags.leftBehindShare,
    planningLoad: flags.planningLoad,
    pinned: flags.pin?.map((code) => tripCalled(network, code)),
    sizing: flags.separateFleets ? { kind: 'separate' } : { kind: 'coupled', placesPerCar, cars },
  };
}

/** Reads both files, shows their warnings, and states the problem that the flags describe. */
export async function readProblem(feedPath: string, countsPath: string, flags: ProblemFlags) {
  const { network, source, report } = await readFeed(feedPath, flags);
  const lines = flags.lines && [...new Set(flags.lines.flatMap((text) => linesCalled(network, text)))];
  const limits = limitsOf(network, lines ?? [...network.lines.keys()], flags);
  const counts = await readCounts(countsPath, network, flags);
  const warnings = [...report.warnings, ...counts.report.warnings];
  for (const warning of warnings) note(`warning: ${warning}`);
  const { capacity: capacities, from, to } = flags;
  const problem: FlowProblem = { network, demand: counts.demand, capacities, lines, from, to, limits };
  return { problem, source, warnings };
}
