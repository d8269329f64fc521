import type { PaperProblem } from './problem.ts';

/** Whole minutes after the period's start, both ends included. */
export interface DepartureWindow {
  earliest: number;
  latest: number;
}

/** Each service leaves in its own equal share of the period, so the services are always in order. */
export function departureWindows({ services, periodMinutes }: PaperProblem): DepartureWindow[] {
  const end = (service: number) => Math.floor((service * periodMinutes) / services);
  return Array.from({ length: services }, (_, service) => ({
    earliest: service === 0 ? 0 : end(service) + 1,
    latest: end(service + 1),
  }));
}
