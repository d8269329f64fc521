import { operation } from '../operation.ts';
import { type BesideToday, OVERALL, type Overall } from './plans.ts';
import { type Baseline, type Model, POINT, type Point, type SizedProblem } from './runs.ts';

export interface ComparedRun {
  id: string;
  model: Model;
  solver: string;
  secondsUsed: number;
  demand: { generated: boolean } | null;
  problem: SizedProblem & {
    demandName: string | null;
    from: string;
    to: string;
    capacities: number[];
    changeableLines: { name: string }[];
  };
  front: Point[];
  baselines: Baseline[];
  recommended: (Point & { report: { overall: BesideToday<Overall> } | null }) | null;
}

export const COMPARE = operation<
  Record<'a' | 'b', ComparedRun | null>,
  { a: string; b: string; weight: number }
>(`
  query Compare($a: ID!, $b: ID!, $weight: Float) {
    a: run(id: $a) { ...Compared }
    b: run(id: $b) { ...Compared }
  }
  fragment Compared on Run {
    id model solver secondsUsed
    demand { generated }
    problem {
      input demandName from to capacities
      changeableLines { name }
      lines { patterns { services { capacity } } }
    }
    front { ...Point }
    baselines { kind plan { ...Point } }
    recommended(waitingWeight: $weight) {
      ...Point
      report { overall { plan { ...Overall } today { ...Overall } } }
    }
  }
  ${POINT} ${OVERALL}`);
