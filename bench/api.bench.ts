// What the page's heavier requests take, and whether a simple query is answered meanwhile.
import { readFileSync } from 'node:fs';
import { sharedFile } from '../checks/shared.ts';
import { spawnServer } from '../test/support/server.ts';
import { quantile, report, seconds } from './measure.ts';

const GAP_MILLISECONDS = 25;
const MOVES = 20;
const DRAWING =
  'report { trips { patternIds capacities arrivals departures loads } byLine { plan { waiting } } }';

const server = await spawnServer({ built: true, args: ['--no-worker'] });
const file = (path: string) => new File([readFileSync(sharedFile(`data/${path}`))], path);

/** Reports the time that the work takes, and the latency of queries that are sent on a fixed beat during it. */
async function measured<Result>(what: string, work: () => Promise<Result>): Promise<Result> {
  const asked: Promise<number>[] = [];
  const ask = () => asked.push(seconds(() => server.query('{ runs(first: 1) { nodes { id } } }')));
  const beat = setInterval(ask, GAP_MILLISECONDS);
  const working = work();
  ask();
  const time = await seconds(() => working).finally(() => clearInterval(beat));
  const slowest = quantile(await Promise.all(asked), 0.99) * 1000;
  report(
    what,
    `${time.toFixed(2)} s; a simple query meanwhile ${slowest.toFixed(0)} ms at the 99th percentile`,
  );
  return working;
}

async function importFeed(name: string, path: string, date?: string): Promise<string> {
  const text = 'mutation ($feed: File!, $date: Date) { importGtfs(file: $feed, date: $date) { id } }';
  return (await measured(`Importing ${name}`, () => server.query(text, { feed: file(path), date })))
    .importGtfs.id;
}

async function explore(name: string, demandId: string, capacity: number): Promise<string> {
  const problem = `{ flow: { demandId: "${demandId}", capacities: [${capacity}] } }`;
  const { evaluate } = await measured(`${name}: the first evaluation, with all times and loads`, () =>
    server.query(`{ evaluate(problem: ${problem}) { id gtfsUrl ${DRAWING} } }`),
  );
  await measured(`${name}: downloading GTFS`, () => server.download(evaluate.gtfsUrl));
  return evaluate.id;
}

try {
  const bart = await importFeed("BART's feed", 'bart-2016/gtfs.zip', '2016-03-31');
  const { importDemand } = await measured("Importing BART's counts", () =>
    server.query(`mutation ($counts: File!) { importDemand(networkId: "${bart}", file: $counts) { id } }`, {
      counts: file('bart-2016/od-2016-03-31.csv'),
    }),
  );
  const plan = await explore('BART', importDemand.id, 1400);
  await measured(`BART: ${MOVES} moves of a departure, each with its figures and violations`, async () => {
    for (let minute = 10; minute < 10 + MOVES; minute++) {
      await server.query(
        `{ editedPlan(id: "${plan}", edits: [{ trip: 0, departure: "04:${minute}" }]) { waiting violations { message } } }`,
      );
    }
  });

  const tampa = await importFeed("Tampa's feed", 'feeds/tampa-hart.zip');
  const { generateDemand } = await measured('Generating demand for Tampa', () =>
    server.query(`mutation { generateDemand(networkId: "${tampa}", passengers: 50000) { id } }`),
  );
  await explore('Tampa, generated demand', generateDemand.id, 60);
} finally {
  await server.stop();
}
