// The network solver on Tampa's buses, with generated demand: one line, and then the whole network.
import { readFileSync } from 'node:fs';
import { sharedFile } from '../checks/shared.ts';
import { readGtfs } from '../src/formats/gtfs/read.ts';
import { lineOf } from '../src/models/flow/scope.ts';
import { leastWaiting } from '../src/solvers/picks.ts';
import { generateDemand } from '../src/transit/generated-demand.ts';
import { percentLess, timedRun } from './flow/timed-run.ts';
import { peakMegabytes, report } from './measure.ts';

/** Only the airport's people mover has more trips. */
const BUSIEST_BUS_ROUTE = '6';
const BUS_PLACES = 60;
const RIDERS_A_TRIP = 25;
const fileName = sharedFile('data/feeds/tampa-hart.zip');
const { network } = await readGtfs(readFileSync(fileName), { fileName });

const tripsOn = (lines: number[]) =>
  network.services.filter((_, service) => lines.includes(lineOf(network, service))).length;

async function improve(what: string, lines: number[], timeLimit: number, mostSeconds: number): Promise<void> {
  const demand = generateDemand(network, { seed: 1, passengers: RIDERS_A_TRIP * tripsOn(lines), lines });
  const { today, plans, took } = await timedRun(
    { network, demand, lines, capacities: [BUS_PLACES] },
    timeLimit,
  );
  const plan = leastWaiting(plans, today) ?? today;
  const saved = percentLess(plan.waiting, today.waiting);
  const journey = percentLess(plan.meanJourneySeconds, today.meanJourneySeconds);
  report(
    `${what}, ${tripsOn(lines)} trips, generated demand`,
    `${saved.toFixed(2)}% less waiting and a ${journey.toFixed(2)}% shorter journey, in ${took.toFixed(0)} s`,
    { text: `beats today within ${mostSeconds} s`, met: saved > 0 && took <= mostSeconds },
  );
}

const lines = [...network.lines.keys()];
const busiest = network.lines.findIndex(({ code }) => code === BUSIEST_BUS_ROUTE);
await improve(`Route ${BUSIEST_BUS_ROUTE}`, [busiest], 30, 60);
await improve('Every line', lines, 120, 300);
report('Peak memory', `${peakMegabytes().toFixed(0)} MB`, {
  text: 'under 2 GB',
  met: peakMegabytes() < 2000,
});
