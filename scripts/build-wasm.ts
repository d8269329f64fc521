// Compiles each src/**/assembly/main.ts into a module beside that folder that holds the binary as text,
// so that the models load it without touching the file system.
import { readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import asc from 'assemblyscript/asc';

const only = process.argv[2] ?? '';
const entries = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .map((path) => join('src', path))
  .filter((path) => path.endsWith(join('assembly', 'main.ts')) && path.includes(only));

for (const entry of entries) {
  const flags = [
    '-O3',
    '--noAssert',
    '--disableWarning',
    '112',
    '--runtime',
    'stub',
    '--enable',
    'simd',
    '--use',
    'abort=',
  ];
  const { error, stderr } = await asc.main([entry, '--outFile', 'kernel.wasm', ...flags], {
    writeFile(_name, binary) {
      const text = Buffer.from(binary).toString('base64');
      writeFileSync(
        join(dirname(entry), '..', 'wasm.generated.ts'),
        `export const wasm: string = '${text}';\n`,
      );
    },
  });
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
}
