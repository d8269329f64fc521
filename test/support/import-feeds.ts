// Imports each feed that is named, and prints how it ended and what it cost.
import { readFileSync } from 'node:fs';
import { readGtfs } from '../../src/formats/gtfs/read.ts';

const results = [];
for (const path of process.argv.slice(2)) {
  const start = performance.now();
  const error = await readGtfs(readFileSync(path), { fileName: 'feed.zip' }).then(
    () => ({}),
    ({ code, message }) => ({ code, message }),
  );
  const [seconds, megabytes] = [(performance.now() - start) / 1000, process.resourceUsage().maxRSS / 1024];
  results.push({ ...error, seconds, megabytes });
}
console.log(JSON.stringify(results));
