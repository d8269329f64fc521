import type { ProblemInput, SearchInput } from '../inputs.ts';
import { operation } from '../operation.ts';
import type { Named } from './networks.ts';

export type Model = 'FLOW' | 'PAPER';
export type Status = 'QUEUED' | 'RUNNING' | 'SUCCEEDED' | 'CANCELLED' | 'FAILED';
export type BaselineKind = 'TODAY' | 'RIGHT_SIZED' | 'EVEN_HEADWAYS' | 'EVEN_LOADS';

/** A plan as a point of a chart. */
export interface Point {
  id: string;
  waiting: number;
  occupancy: number;
  flow: { placeHours: number } | null;
}

export interface Baseline {
  kind: BaselineKind;
  plan: Point;
}

export interface Pattern {
  id: string;
  direction: number;
  runSeconds: number[];
  stations: Named[];
}

export interface Line extends Named {
  patterns: (Pattern & { services: { capacity: number | null }[] })[];
}

export interface RunSummary {
  id: string;
  name: string | null;
  model: Model;
  status: Status;
  progress: number;
  createdAt: string;
  network: Named | null;
}

/** Enough of a problem to tell whether today's sizes are known. */
export interface SizedProblem {
  input: ProblemInput;
  lines: { patterns: { services: { capacity: number | null }[] }[] }[];
}

/** What never changes in a run. */
export interface Run extends Omit<RunSummary, 'status' | 'progress'> {
  solver: string;
  seed: number;
  demand: { generated: boolean } | null;
  problem: {
    input: ProblemInput;
    networkName: string | null;
    demandName: string | null;
    from: string;
    to: string;
    capacities: number[];
    changeableLines: Named[];
    lines: Line[];
    od: number[][] | null;
    pattern: { stations: Named[] } | null;
  };
}

/** What changes while it searches. */
export interface RunState {
  status: Status;
  progress: number;
  generationCount: number;
  evaluations: number;
  secondsUsed: number;
  error: string | null;
  proof: 'NONE' | 'BOUNDED' | 'PROVEN';
  leastPossibleWaiting: number | null;
  front: Point[];
}

export const POINT = 'fragment Point on Plan { id waiting occupancy flow { placeHours } }';
const SUMMARY = 'fragment Summary on Run { id name model status progress createdAt network { id name } }';

export const RUNS = operation<{ runs: RunSummary[] }, { first: number }>(`
  subscription Runs($first: Int!) { runs(first: $first) { ...Summary } }
  ${SUMMARY}`);

export const RUN = operation<{ run: Run | null }, { id: string }>(`
  query Run($id: ID!) {
    run(id: $id) {
      id name model createdAt solver seed
      network { id name }
      demand { generated }
      problem {
        input networkName demandName from to capacities od
        changeableLines { id name }
        lines { id name patterns { id direction runSeconds stations { id name } services { capacity } } }
        pattern { stations { id name } }
      }
    }
  }`);

export const RUN_INPUT = operation<{ run: { problem: { input: ProblemInput } } | null }, { id: string }>(`
  query RunInput($id: ID!) { run(id: $id) { problem { input } } }`);

export const RUN_STATE = operation<{ run: RunState }, { id: string }>(`
  subscription RunState($id: ID!) {
    run(id: $id) {
      status progress generationCount evaluations secondsUsed error proof leastPossibleWaiting
      front { ...Point }
    }
  }
  ${POINT}`);

export const BASELINES = operation<{ run: { baselines: Baseline[] } | null }, { id: string }>(`
  query Baselines($id: ID!) {
    run(id: $id) { baselines { kind plan { ...Point } } }
  }
  ${POINT}`);

export type Picks = Record<'recommended' | 'leastWaiting' | 'leanest', Point | null> & { status: Status };

export const PICKS = operation<{ run: Picks | null }, { id: string; weight: number }>(`
  query Picks($id: ID!, $weight: Float) {
    run(id: $id) {
      status
      recommended(waitingWeight: $weight) { ...Point }
      leastWaiting { ...Point }
      leanest { ...Point }
    }
  }
  ${POINT}`);

export const START_RUN = operation<
  { startRun: { id: string } },
  { input: SearchInput & { problem: ProblemInput; idempotencyKey: string } }
>(`
  mutation StartRun($input: RunInput!) { startRun(input: $input) { id } }`);

export const CANCEL_RUN = operation<unknown, { id: string }>(`
  mutation CancelRun($id: ID!) { cancelRun(id: $id) { id } }`);

export const DELETE_RUN = operation<unknown, { id: string }>(`
  mutation DeleteRun($id: ID!) { deleteRun(id: $id) }`);
