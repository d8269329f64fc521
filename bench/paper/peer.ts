import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { evaluatePaper } from '../../src/models/paper/evaluate.ts';
import type { PaperProblem } from '../../src/models/paper/problem.ts';
import type { FrontPoint } from '../../src/solvers/solver.ts';

export interface Outcome {
  seconds: number;
  front: FrontPoint[];
}

const SOURCE = join(import.meta.dirname, 'pagmo.cpp');
const CACHE = join(import.meta.dirname, '../../.cache');
const BINARY = join(CACHE, 'pagmo');

/** Installs Debian's pagmo if it is missing, and compiles the peer if it is stale. */
export function buildPeer(): void {
  if (!existsSync('/usr/include/pagmo/pagmo.hpp')) {
    console.log('  Installing libpagmo-dev');
    const [command, ...prefix] = process.getuid?.() === 0 ? ['apt-get'] : ['sudo', 'apt-get'];
    for (const step of [['update'], ['install', '--yes', 'g++', 'libpagmo-dev']]) {
      execFileSync(command, [...prefix, ...step], { stdio: ['inherit', 'ignore', 'inherit'] });
    }
  }
  if (existsSync(BINARY) && statSync(BINARY).mtimeMs > statSync(SOURCE).mtimeMs) return;
  mkdirSync(CACHE, { recursive: true });
  const flags = ['-std=c++17', '-O3', '-march=native', '-lpagmo', '-lboost_serialization', '-pthread'];
  execFileSync('g++', [SOURCE, '-o', BINARY, ...flags], { stdio: 'inherit' });
}

/** 200 individuals for 500 generations. Fails unless our plain evaluator agrees with every figure. */
export function runPeer(
  algorithm: 'nsga2' | 'moead' | 'nspso',
  problem: PaperProblem,
  seed: number,
): Outcome {
  const { od, services, periodMinutes, capacities } = problem;
  const input = [od.length, services, periodMinutes, capacities.length, ...capacities, ...od.flat()].join(
    ' ',
  );
  const output = execFileSync(BINARY, [algorithm, String(seed), '200', '500'], { input, encoding: 'utf8' });
  const [seconds, ...individuals] = output.trim().split('\n');
  const front = individuals.map((line) => {
    const [waiting, occupancy, ...genes] = line.split(' ').map(Number);
    const ours = evaluatePaper(problem, {
      departures: genes.slice(0, services),
      capacities: genes.slice(services),
    });
    if (!(Math.hypot(ours.waiting - waiting, ours.occupancy - occupancy) < 1e-9)) {
      throw new Error(`The peer's objective differs from ours for ${line}`);
    }
    return { waiting, occupancy };
  });
  return { seconds: Number(seconds), front };
}
