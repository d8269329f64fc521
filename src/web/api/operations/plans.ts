import { operation } from '../operation.ts';
import type { Named } from './networks.ts';
import { POINT, type Point } from './runs.ts';

export interface BesideToday<Figures> {
  plan: Figures;
  today: Figures;
}

export type Overall = Record<
  | 'waiting'
  | 'occupancy'
  | 'meanJourneySeconds'
  | 'passengers'
  | 'leftBehind'
  | 'stranded'
  | 'placeHours'
  | 'services'
  | 'vehicles'
  | 'vehicleHours',
  number
>;

export type Waits = BesideToday<{ passengers: number; waiting: number }>;
export type LineFigures = Record<
  'services' | 'vehicles' | 'placeHours' | 'waiting' | 'peakOccupancy',
  number
>;

export interface TripColumns {
  codes: string[];
  patternIds: string[];
  capacities: number[];
  departures: number[][];
  arrivals: number[][];
  loads: number[][];
  leftBehind: number[][];
}

export interface Change {
  kind: 'ADDED' | 'DROPPED' | 'MOVED' | 'REROUTED' | 'RESIZED';
  trip: number | null;
  shiftSeconds: number;
  capacityChange: number;
  today: { departure: string; pattern: { id: string } } | null;
}

export interface Report {
  overall: BesideToday<Overall>;
  byStation: (Waits & { station: Named })[];
  byHour: (Waits & { hour: number })[];
  byLine: (BesideToday<LineFigures> & { line: Named })[];
  headways: (BesideToday<number[]> & { line: { id: string }; direction: number; fromStation: Named })[];
  fleetInUse: BesideToday<number[][]>;
  trips: TripColumns;
  changes: Change[];
  assumptions: string[];
}

export interface FlowPlan extends Point {
  gap: number | null;
  gtfsUrl: string;
  csvUrl: string;
  report: Report;
}

/** Of the right-sized baseline: the figures that depend on sizes, and its trips, which run at today's times. */
export interface RightSized {
  overall: { plan: Pick<Overall, 'placeHours' | 'occupancy'> };
  byLine: { plan: Pick<LineFigures, 'placeHours' | 'peakOccupancy'> }[];
  fleetInUse: { plan: number[][] };
  trips: TripColumns;
}

export interface PaperTimetable extends Point {
  services: { departure: string; capacity: number; calls: { departure: string }[] }[];
  paper: Record<'loads' | 'occupancies' | 'freeSeats' | 'leftBehind' | 'waitingTimes', number[][]> & {
    headways: number[];
    averageHeadway: number;
    expectedWait: number;
  };
}

export type PaperPlan = PaperTimetable & { csvUrl: string; paper: { even: PaperTimetable } };

export interface TripEdit {
  trip: number;
  departure?: string;
  capacity?: number;
}

export const OVERALL = `fragment Overall on OverallFigures {
  waiting occupancy meanJourneySeconds passengers leftBehind stranded placeHours services vehicles vehicleHours
}`;
const TRIPS = 'fragment Trips on Trips { codes patternIds capacities departures arrivals loads leftBehind }';

export const FLOW_PLAN = operation<{ plan: FlowPlan | null }, { id: string }>(`
  query FlowPlan($id: ID!) {
    plan(id: $id) {
      ...Point gap gtfsUrl csvUrl
      report {
        overall { plan { ...Overall } today { ...Overall } }
        byStation { station { id name } plan { passengers waiting } today { passengers waiting } }
        byHour { hour plan { passengers waiting } today { passengers waiting } }
        byLine { line { id name } plan { ...Line } today { ...Line } }
        headways { line { id } direction fromStation { id name } plan today }
        fleetInUse { plan today }
        trips { ...Trips }
        changes { kind trip shiftSeconds capacityChange today { departure pattern { id } } }
        assumptions
      }
    }
  }
  fragment Line on LineFigures { services vehicles placeHours waiting peakOccupancy }
  ${POINT} ${OVERALL} ${TRIPS}`);

export const RIGHT_SIZED = operation<{ plan: { report: RightSized } | null }, { id: string }>(`
  query RightSized($id: ID!) {
    plan(id: $id) {
      report {
        overall { plan { placeHours occupancy } }
        byLine { plan { placeHours peakOccupancy } }
        fleetInUse { plan }
        trips { ...Trips }
      }
    }
  }
  ${TRIPS}`);

export const PAPER_PLAN = operation<{ plan: PaperPlan | null }, { id: string }>(`
  query PaperPlan($id: ID!) {
    plan(id: $id) { ...Timetable csvUrl paper { even { ...Timetable } } }
  }
  fragment Timetable on Plan {
    ...Point
    services { departure capacity calls { departure } }
    paper { loads occupancies freeSeats leftBehind waitingTimes headways averageHeadway expectedWait }
  }
  ${POINT}`);

/** Far quicker than a report, so the effect of an edit shows at once. */
export const PLAN_CHECK = operation<
  { plan: (Point & { violations: { message: string }[] | null }) | null; before: Point | null },
  { id: string; before: string }
>(`
  query PlanCheck($id: ID!, $before: ID!) {
    plan(id: $id) { ...Point violations { message } }
    before: plan(id: $before) { ...Point }
  }
  ${POINT}`);

/** Asking for the id keeps the what-if, which gives it an address. */
export const EDIT_PLAN = operation<{ editedPlan: { id: string } }, { id: string; edits: TripEdit[] }>(`
  query EditPlan($id: ID!, $edits: [TripEditInput!]!) { editedPlan(id: $id, edits: $edits) { id } }`);
