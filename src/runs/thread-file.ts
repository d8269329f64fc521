import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

export interface ThreadFile {
  filename: string;
  execArgv: string[];
}

/** How a thread loads the module `name` beside `moduleUrl`: compiled in the package, through tsx from source. */
export function threadFile(moduleUrl: string, name: string): ThreadFile {
  if (!moduleUrl.endsWith('.ts')) return { filename: new URL(`${name}.js`, moduleUrl).href, execArgv: [] };
  // On Node 20, `--import tsx` registers itself in the main thread alone. Its API works only as an ES module.
  const api = pathToFileURL(
    createRequire(moduleUrl)
      .resolve('tsx/esm/api')
      .replace(/\.cjs$/, '.mjs'),
  );
  const register = `(await import(${JSON.stringify(api)})).register()`;
  const execArgv = ['--import', `data:text/javascript,${encodeURIComponent(register)}`];
  return { filename: new URL(`${name}.ts`, moduleUrl).href, execArgv };
}
