import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { failureLine } from '../../src/cli/failure.ts';
import { createProgram } from '../../src/cli/program.ts';

export const ROOT = resolve(import.meta.dirname, '../..');
export const TOWN = ['gtfs.zip', 'counts.csv'].map((name) => join(ROOT, 'examples/town', name));

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'headwise-cli-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Makes the test's working folder a new one that holds only the examples, as the manual's commands expect. */
export function enterExamplesFolder(): string {
  const [folder, before] = [scratchFolder(), process.cwd()];
  symlinkSync(join(ROOT, 'examples'), join(folder, 'examples'));
  process.chdir(folder);
  onTestFinished(() => process.chdir(before));
  return folder;
}

/** Runs a command in this process, which saves loading it again. It rejects with the line that a user sees. */
export async function headwise(...args: string[]) {
  const output = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((stream) =>
    vi.spyOn(process[stream], 'write').mockImplementation((text) => {
      output[stream] += text;
      return true;
    }),
  );
  const program = createProgram();
  for (const command of [program, ...program.commands]) command.exitOverride();
  try {
    await program.parseAsync(args, { from: 'user' });
    return output;
  } catch (error) {
    throw Object.assign(new Error(failureLine(error)), output);
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

export const jsonOf = async (...args: string[]) => JSON.parse((await headwise(...args, '--json')).stdout);
