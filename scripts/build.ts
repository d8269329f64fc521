import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

for (const step of ['scripts/build-wasm.ts', 'scripts/build-web.ts']) {
  if (existsSync(step)) execFileSync('tsx', [step], { stdio: 'inherit' });
}
execFileSync('tsc', { stdio: 'inherit' });
