import { departuresCsv, timetableCsv } from '../../formats/timetable-csv.ts';
import type { PaperPlan } from '../../solvers/solver.ts';
import type { Posed } from '../problems/posed.ts';
import { paperServices } from './paper-services.ts';

/** A plan of the paper model at every station of its line; for a bare matrix, its departures alone. */
export function paperCsv(posed: Posed, plan: PaperPlan): string {
  const planned = paperServices(posed, plan);
  const { line, parts } = posed.inputs;
  if (!line || !parts) return departuresCsv(planned);
  const { network, pattern } = line;
  const { arrivalOffsets, departureOffsets } = parts.patterns[pattern];
  const services = planned.map((service, index) => ({
    ...service,
    code: String(index + 1),
    pattern,
    arrivalOffsets,
    departureOffsets,
  }));
  const timetable = planned.map((service, template) => ({ ...service, template }));
  return timetableCsv({ ...network, services }, timetable, []);
}
