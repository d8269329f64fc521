import type { Demand } from '../../transit/demand.ts';
import type { Network } from '../../transit/network.ts';
import type { Timetable } from '../../transit/timetable.ts';
import type { FlowDetail } from './detail.ts';
import { evaluateFlow } from './evaluate.ts';
import type { FlowFigures } from './figures.ts';

export interface FlowEvaluator {
  evaluate(timetable: Timetable): FlowFigures;
  /** The greatest load of each planned service, in the last evaluation. */
  peakLoads(): Float64Array;
  /** An evaluation with its breakdowns, for reports. It is much slower. */
  detail(timetable: Timetable): FlowDetail;
}

export function flowEvaluator(network: Network, counted: Demand, planningLoad = 1): FlowEvaluator {
  let last: FlowDetail['hops'] = [];
  const detail = (timetable: Timetable) => evaluateFlow(network, counted, timetable, planningLoad);
  return {
    evaluate(timetable) {
      const { hops, byOrigin, byHour, byLine, transfers, ...figures } = detail(timetable);
      last = hops;
      return figures;
    },
    peakLoads: () => Float64Array.from(last, (hops) => Math.max(0, ...hops.map((hop) => hop.load))),
    detail,
  };
}
