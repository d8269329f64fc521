// The parts of the schema's input types that the page sets. Any others pass through it untouched.

export interface Period {
  from?: string;
  to?: string;
}

export interface LineRule extends Period {
  lineIds?: string[];
}

export interface LimitsInput {
  headways?: (LineRule & { longestSeconds?: number; shortestSeconds?: number })[];
  clockFace?: LineRule[];
  vehicles?: { lineIds: string[]; most: number }[];
  vehicleHours?: { lineIds: string[]; most: number }[];
  layoverSeconds?: number;
  leftBehindShare?: number;
  longestGapFactor?: number;
  planningLoad?: number;
  separationSeconds?: number;
  spanSlackSeconds?: number;
  strandedShare?: number;
  timeStepSeconds?: number;
  sizing?: {
    coupled?: { placesPerCar?: number; cars?: number };
    separate?: { fleets?: { capacity: number; vehicles: number }[] };
  };
}

export interface FlowInput extends LineRule {
  demandId: string;
  capacities: number[];
  todayCapacity?: number;
  todayCapacities?: unknown[];
  limits?: LimitsInput;
  startPlanId?: string;
}

export interface PaperInput {
  demand: { stored?: { demandId: string; patternId: string } };
  services: number;
  capacities: number[];
  from?: string;
  periodMinutes?: number;
}

export interface ProblemInput {
  flow?: FlowInput;
  paper?: PaperInput;
}

export interface SearchInput {
  name?: string;
  solver?: string;
  timeLimitSeconds?: number;
  generations?: number;
  particles?: number;
  seed?: number;
}
