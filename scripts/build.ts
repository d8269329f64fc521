import { execSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';

const run = (command: string) => execSync(command, { stdio: 'inherit' });

// A file left from an earlier build would be packed.
rmSync('dist', { recursive: true, force: true });
run('tsx scripts/build-wasm.ts');
run('tsc');
run('tsx scripts/build-web.ts');
chmodSync('dist/cli/main.js', 0o755);
