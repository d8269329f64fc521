// A problem as a client states it: parts by id, and no nulls. Runs store it, so fields may only be added.
import type { HeadwayRule, LimitOverrides, LinesAndPeriod } from '../../models/flow/problem.ts';
import type { Seconds } from '../../transit/time.ts';

export type ProblemInput = { paper: PaperInput; flow?: undefined } | { flow: FlowInput; paper?: undefined };

export interface PaperInput {
  demand: { od?: number[][]; stored?: { demandId: string; patternId: string } };
  services: number;
  capacities: number[];
  from?: Seconds;
  periodMinutes?: number;
}

export type WithLineIds<Rule extends LinesAndPeriod> = Omit<Rule, 'lines'> & { lineIds?: string[] };

export interface FlowInput extends WithLineIds<LinesAndPeriod> {
  demandId: string;
  capacities: number[];
  todayCapacity?: number;
  todayCapacities?: { serviceId?: string; code?: string; capacity: number }[];
  limits?: LimitsInput;
  startPlanId?: string;
}

export interface PoolInput {
  lineIds: string[];
  most: number;
}

export interface LimitsInput
  extends Omit<LimitOverrides, 'headways' | 'vehicles' | 'vehicleHours' | 'pinned' | 'clockFace' | 'sizing'> {
  headways?: WithLineIds<HeadwayRule>[];
  vehicles?: PoolInput[];
  vehicleHours?: PoolInput[];
  pinnedServiceIds?: string[];
  clockFace?: WithLineIds<LinesAndPeriod>[];
  sizing?: {
    coupled?: { placesPerCar?: number; cars?: number };
    separate?: { fleets?: { capacity: number; vehicles: number }[] };
  };
}
