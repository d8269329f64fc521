// Compiles each src/**/assembly/main.ts into a module beside that folder that holds the binary as text,
// so that the models load it without touching the file system.
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

const COMPILER = 'node_modules/assemblyscript/bin/asc.js';
const FLAGS = '-O3 --noAssert --disableWarning 112 --runtime stub --enable simd --use abort='.split(' ');

const entries = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .map((path) => join('src', path))
  .filter((path) => path.endsWith(join('assembly', 'main.ts')));

// In processes of their own: loading the compiler through tsx takes longer than compiling.
async function compile(entry: string, index: number): Promise<void> {
  const binary = join('.cache', `${index}.wasm`);
  await promisify(execFile)(process.execPath, [COMPILER, entry, '--outFile', binary, ...FLAGS]);
  writeFileSync(
    join(dirname(entry), '..', 'wasm.generated.ts'),
    `export const wasm: string = '${readFileSync(binary, 'base64')}';\n`,
  );
}

mkdirSync('.cache', { recursive: true });
await Promise.all(entries.map(compile));
