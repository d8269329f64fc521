import { measureKills, measureResumption } from './recovery/kills.ts';
import { withDatabase } from './recovery/processes.ts';
import { measureQueue, measureShortRun, measureWrites } from './recovery/throughput.ts';

for (const measure of [measureShortRun, measureQueue, measureWrites, measureResumption, measureKills]) {
  await withDatabase(measure);
}
