import type { PaperTimetable } from './problem.ts';

export const PAPER_CREDIT =
  'Hartmann Tolić, Nyarko and Ceder (2020), Electronics 9(3):360, Tables 4 to 7, CC BY 4.0';

export interface PublishedPlan extends PaperTimetable {
  waiting: number;
  occupancy: number;
  /** Minutes. */
  expectedWait: number;
}

export interface PublishedCase {
  route: 'ab' | 'ba';
  services: number;
  /** Minutes, in both experiments. */
  averageHeadway: number;
  experiment1: PublishedPlan;
  experiment2: PublishedPlan;
  /** Of the even timetable, with single cars. */
  evenWaiting: number;
  /** Table 6: these capacities at the times of experiment 1, and at even times. */
  combined: { capacities: number[]; waiting: number; evenWaiting: number };
}

/** The results that the paper prints, with the errata of docs/paper-model.md corrected. No solver reads them. */
export const PUBLISHED: PublishedCase[] = [
  {
    route: 'ab',
    services: 4,
    averageHeadway: 10.33,
    experiment1: {
      departures: [15, 28, 38, 46],
      capacities: [70, 70, 70, 70],
      waiting: 0.142,
      occupancy: 1,
      expectedWait: 5.37,
    },
    experiment2: {
      departures: [15, 25, 37, 46],
      capacities: [70, 490, 70, 490],
      waiting: 0.0498,
      occupancy: 0.92,
      expectedWait: 5.24,
    },
    evenWaiting: 0.161,
    combined: { capacities: [70, 490, 70, 490], waiting: 0.05, evenWaiting: 0.064 },
  },
  {
    route: 'ab',
    services: 5,
    averageHeadway: 9.25,
    experiment1: {
      departures: [12, 24, 35, 43, 49],
      capacities: [70, 70, 70, 70, 70],
      waiting: 0.126,
      occupancy: 1,
      expectedWait: 4.93,
    },
    experiment2: {
      departures: [12, 21, 32, 40, 49],
      capacities: [70, 490, 70, 490, 70],
      waiting: 0.057,
      occupancy: 0.936,
      expectedWait: 4.68,
    },
    evenWaiting: 0.141,
    combined: { capacities: [70, 490, 70, 490, 350], waiting: 0.04, evenWaiting: 0.048 },
  },
  {
    route: 'ab',
    services: 6,
    averageHeadway: 8.2,
    experiment1: {
      departures: [10, 20, 30, 40, 47, 51],
      capacities: [70, 70, 70, 70, 70, 70],
      waiting: 0.114,
      occupancy: 1,
      expectedWait: 4.45,
    },
    experiment2: {
      departures: [10, 19, 29, 36, 45, 51],
      capacities: [70, 490, 70, 490, 70, 490],
      waiting: 0.04,
      occupancy: 0.92,
      expectedWait: 4.23,
    },
    evenWaiting: 0.127,
    combined: { capacities: [70, 490, 70, 490, 70, 490], waiting: 0.04, evenWaiting: 0.046 },
  },
  {
    route: 'ba',
    services: 4,
    averageHeadway: 10.33,
    experiment1: {
      departures: [15, 28, 38, 46],
      capacities: [70, 70, 70, 70],
      waiting: 0.169,
      occupancy: 1,
      expectedWait: 5.37,
    },
    experiment2: {
      departures: [15, 25, 37, 46],
      capacities: [70, 420, 70, 490],
      waiting: 0.06,
      occupancy: 0.934,
      expectedWait: 5.24,
    },
    evenWaiting: 0.192,
    combined: { capacities: [70, 420, 70, 490], waiting: 0.061, evenWaiting: 0.078 },
  },
  {
    route: 'ba',
    services: 5,
    averageHeadway: 9.25,
    experiment1: {
      departures: [12, 24, 35, 43, 49],
      capacities: [70, 70, 70, 70, 70],
      waiting: 0.15,
      occupancy: 1,
      expectedWait: 4.93,
    },
    experiment2: {
      departures: [12, 22, 31, 41, 49],
      capacities: [70, 140, 490, 70, 490],
      waiting: 0.061,
      occupancy: 0.945,
      expectedWait: 4.66,
    },
    evenWaiting: 0.168,
    combined: { capacities: [70, 140, 490, 70, 490], waiting: 0.061, evenWaiting: 0.073 },
  },
];
