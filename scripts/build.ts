import { execSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';

const run = (command: string) => execSync(command, { stdio: 'inherit' });

// A file left from an earlier build would be packed.
rmSync('dist', { recursive: true, force: true });
run('tsx scripts/build-wasm.ts');
run('tsc');
if (existsSync('scripts/build-web.ts')) run('tsx scripts/build-web.ts');
