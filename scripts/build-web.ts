// Bundles the page into dist/web, or into the folder that is given.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

await build({
  absWorkingDir: fileURLToPath(new URL('../src/web', import.meta.url)),
  entryPoints: ['main.tsx', 'main.css', 'index.html', 'icon.svg'],
  outdir: resolve(process.argv[2] ?? 'dist/web'),
  loader: { '.html': 'copy', '.svg': 'copy' },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2023',
  logLevel: 'warning',
});
