/** What one evaluation says of a timetable. */
export interface FlowFigures {
  /** Mean seconds per counted passenger not spent aboard. */
  waiting: number;
  /** Passenger-seconds aboard per place-second offered. */
  occupancy: number;
  /** Counted passengers. */
  passengers: number;
  meanJourneySeconds: number;
  /** Refusals: a passenger refused twice counts twice. */
  leftBehind: number;
  stranded: number;
  placeHours: number;
}
