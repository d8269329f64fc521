import { checkPaperProblem } from '../../models/paper/check.ts';
import { type DemandRecord, readDemandBytes } from '../../store/demands.ts';
import { unpackDemand } from '../../store/packed-demand.ts';
import type { StoredNetwork } from '../../store/stored-network.ts';
import { badInput } from '../../transit/errors.ts';
import { HOUR, MINUTE } from '../../transit/time.ts';
import type { Context } from '../context.ts';
import { fingerprint, found, indexer, noSuch } from '../ids.ts';
import { findPlan } from '../plans/find.ts';
import { carriedOver, flowProblem } from './flow.ts';
import type { PaperInput, ProblemInput } from './input.ts';
import { type Inputs, networkOf, type Posed, posed } from './posed.ts';

export const PAPER_FROM = 7 * HOUR;
export const PAPER_PERIOD_MINUTES = 60;

/** Gathers what the input names into a problem that stands alone. */
export async function pose(context: Context, input: ProblemInput): Promise<Posed> {
  const { load, caches, tasks } = context;
  const demandId = input.flow ? input.flow.demandId : input.paper.demand.stored?.demandId;
  if (input.paper && demandId === undefined) {
    return posed(fingerprint(input), paperProblem(input.paper, input.paper.demand.od ?? []), { input });
  }
  const record = await found('demand', demandId ?? '', load.demand);
  const stored = await load.storedNetworkById(record.networkId);
  const { id, name, estimated, generated } = record;
  const inputs: Inputs = { input, demand: { id, name, estimated, generated }, parts: stored.parts };
  const key = fingerprint([stored.parts.revision, name, input]);

  return caches.problems.through(key, async () => {
    const demand = await demandRows(context, record, stored);
    if (input.flow) {
      const { startPlanId } = input.flow;
      const start =
        startPlanId === undefined ? undefined : await startingTimetable(context, startPlanId, stored);
      return posed(key, { model: 'flow', flow: flowProblem(stored, demand, input.flow, start) }, inputs);
    }
    const { network, parts } = stored;
    const pattern = indexer('pattern', parts.patterns)(input.paper.demand.stored?.patternId ?? '');
    const { from = PAPER_FROM, periodMinutes = PAPER_PERIOD_MINUTES } = input.paper;
    const od = await tasks.figures('lineDemand', [
      network,
      demand,
      pattern,
      { from, to: from + periodMinutes * MINUTE },
    ]);
    return posed(key, paperProblem(input.paper, od), { ...inputs, line: { network, pattern } });
  });
}

function paperProblem(input: PaperInput, od: number[][]) {
  const { services, capacities, from = PAPER_FROM, periodMinutes = PAPER_PERIOD_MINUTES } = input;
  const paper = { od, services, capacities, from, periodMinutes };
  checkPaperProblem(paper);
  return { model: 'paper', paper } as const;
}

async function demandRows({ db }: Context, record: DemandRecord, { parts }: StoredNetwork) {
  const [bytes] = await readDemandBytes(db, [record.id]);
  if (!bytes && record.rowCount > 0) throw noSuch('demand', record.id);
  return unpackDemand(bytes ?? new Uint8Array(), record.stationIds.map(indexer('station', parts.stations)));
}

async function startingTimetable(context: Context, planId: string, stored: StoredNetwork) {
  const start = await findPlan(context, planId);
  if (!start) throw noSuch('plan', planId);
  const plan = await start.whole();
  if (plan.model !== 'flow') throw badInput('The plan to start from is of the paper model.');
  return carriedOver(plan.timetable, networkOf(await start.posed()), stored);
}
