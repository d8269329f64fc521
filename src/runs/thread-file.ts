import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

export interface ThreadFile {
  filename: string;
  execArgv: string[];
}

/** How a thread loads the module `name` beside `moduleUrl`: compiled in the package, through tsx from source. */
export function threadFile(moduleUrl: string, name: string): ThreadFile {
  if (!moduleUrl.endsWith('.ts')) return { filename: new URL(`${name}.js`, moduleUrl).href, execArgv: [] };
  const tsx = pathToFileURL(createRequire(moduleUrl).resolve('tsx')).href;
  return { filename: new URL(`${name}.ts`, moduleUrl).href, execArgv: ['--import', tsx] };
}
