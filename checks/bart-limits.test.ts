import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readGtfs } from '../src/formats/gtfs/read.ts';
import { baselines } from '../src/models/flow/baselines.ts';
import { vehicleBlocks } from '../src/models/flow/blocks.ts';
import { frameProblem } from '../src/models/flow/frame.ts';
import { scheduleViolations, violations } from '../src/models/flow/limits/violations.ts';
import { todayLimits } from '../src/models/flow/report/today-limits.ts';
import { prepareStudy } from '../src/models/flow/study.ts';
import { demandOf } from '../src/transit/demand.ts';
import { DAY } from '../src/transit/time.ts';
import { CAPACITIES, readBart } from './bart.ts';
import { sharedFile } from './shared.ts';

it('BART today needs 68 vehicles, and 508,585 place-hours with each train cut to its load', async () => {
  const study = prepareStudy({ ...(await readBart()), capacities: CAPACITIES });
  expect(todayLimits(study).map(({ vehicles }) => vehicles)).toEqual([24, 9, 10, 10, 10, 5]);
  expect(vehicleBlocks(study, study.today).blocks).toHaveLength(68);

  const [today, cut] = baselines(study);
  expect(cut.figures.placeHours).toBeCloseTo(508_585, 0);
  expect(cut.figures.waiting).toBeCloseTo(today.figures.waiting, 6);
  for (const { timetable, figures } of [today, cut])
    expect(violations(study, timetable, figures)).toEqual([]);
});

it.each(['bart-2023', 'mexico-city', 'portland-two-routes', 'sample-in-a-folder', 'tampa-hart'])(
  '%s keeps its own default limits',
  async (name) => {
    const { network } = await readGtfs(readFileSync(sharedFile(`data/feeds/${name}.zip`)), {
      fileName: name,
    });
    const frame = frameProblem({ network, demand: demandOf([]), capacities: [60], from: 0, to: 2 * DAY });
    expect([...scheduleViolations(frame, frame.today)]).toEqual([]);
  },
);
