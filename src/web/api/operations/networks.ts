import type { ProblemInput } from '../inputs.ts';
import { operation } from '../operation.ts';

export interface Named {
  id: string;
  name: string;
}

export type ImportReport = Record<
  'read' | 'matched' | 'merged' | 'setAside',
  { what: string; count: number; examples: string[] }[]
>;

export interface Demand extends Named {
  passengers: number;
  from: string;
  to: string;
  generated: boolean;
  estimated: boolean;
  warnings: string[];
  report: ImportReport | null;
}

interface NetworkSummary extends Named {
  date: string | null;
  lineCount: number;
  stationCount: number;
  serviceCount: number;
}

export interface Network extends NetworkSummary {
  warnings: string[];
  report: ImportReport | null;
  demands: Demand[];
  lines: (Named & { code: string; patterns: Named[] })[];
}

export interface LineToday {
  line: Named & { colour: string | null; returnLine: Named | null };
  services: number;
  firstDeparture: string | null;
  lastDeparture: string | null;
  shortestHeadwaySeconds: number | null;
  longestHeadwaySeconds: number | null;
  separationSeconds: number | null;
  vehicles: number;
  vehicleHours: number;
  cars: number | null;
  capacities: number[];
}

export interface Today {
  problem: { linesToday: LineToday[] };
  evaluate: { waiting: number; flow: { passengers: number; leftBehind: number; stranded: number } };
}

export const NETWORKS = operation<
  { networks: { nodes: NetworkSummary[]; pageInfo: { hasNextPage: boolean } } },
  { first: number }
>(`
  query Networks($first: Int) {
    networks(first: $first) {
      nodes { id name date lineCount stationCount serviceCount }
      pageInfo { hasNextPage }
    }
  }`);

export const NETWORK = operation<{ network: Network | null }, { id: string }>(`
  query Network($id: ID!) {
    network(id: $id) {
      id name date lineCount stationCount serviceCount warnings
      report { ...Report }
      demands { id name passengers from to generated estimated warnings report { ...Report } }
      lines { id name code patterns { id name } }
    }
  }
  fragment Report on ImportReport {
    read { ...Count } matched { ...Count } merged { ...Count } setAside { ...Count }
  }
  fragment Count on ImportCount { what count examples }`);

export const TODAY = operation<Today, { problem: ProblemInput }>(`
  query Today($problem: ProblemInput!) {
    problem(input: $problem) {
      linesToday {
        line { id name colour returnLine { id name } }
        services firstDeparture lastDeparture shortestHeadwaySeconds longestHeadwaySeconds
        separationSeconds vehicles vehicleHours cars capacities
      }
    }
    evaluate(problem: $problem) { waiting flow { passengers leftBehind stranded } }
  }`);

export const DELETE_NETWORK = operation<unknown, { id: string }>(`
  mutation DeleteNetwork($id: ID!) { deleteNetwork(id: $id) }`);
