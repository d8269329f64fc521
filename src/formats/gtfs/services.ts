import type { ServiceDraft } from '../../transit/build-network.ts';
import { badInput } from '../../transit/errors.ts';
import { quoted, tally, warn } from '../import-report.ts';
import type { Feed } from './feed.ts';
import { checkLimit } from './limits.ts';
import { type TimedTrip, todaysServices, visitsOf, yesterdaysServices } from './runs.ts';
import type { Stations } from './stations.ts';
import type { StopTimes } from './stop-times.ts';
import type { Stop } from './stops.ts';
import { type Repairs, type TripFault, timeCalls } from './trip-times.ts';
import { runCount, type Trip } from './trips.ts';

/** The trip that a service comes from, with what an export needs to move its stop times. */
export interface Origin {
  trip: Trip;
  firstArrival: number;
  /** When the service would leave if it ran at the times in stop_times.txt. */
  departure: number;
}

export interface DayServices {
  drafts: ServiceDraft[];
  /** By service code. Yesterday's services have none. */
  origins: Map<string, Origin>;
}

type Timer = (trip: Trip) => (TimedTrip & { repairs: Repairs; calls: number }) | TripFault;

export function tripTimer(stops: Map<string, Stop>, { stationOf }: Stations, stopTimes: StopTimes): Timer {
  const stopList = [...stops.values()];
  const stationOfStop = Int32Array.from(stopList, (stop) => stationOf.get(stop.id) ?? -1);
  return (trip) => {
    if (stopTimes.flexible.has(trip))
      return { reason: 'they are flexible services, with no fixed timetable' };
    const timed = timeCalls(stopTimes.calls.callsOf(trip), stopList);
    if ('reason' in timed) return timed;
    const { calls, repairs } = timed;
    const [first] = calls;
    const visits = visitsOf(calls, stationOfStop);
    if (visits.length < 2) return { reason: 'they never leave their first station', line: first.line };
    return {
      trip,
      visits,
      firstArrival: first.arrival,
      firstDeparture: first.departure,
      repairs,
      calls: calls.length,
    };
  };
}

function reportTrip(
  { report }: Feed,
  { trip, visits, repairs, calls }: Exclude<ReturnType<Timer>, TripFault>,
  runs: number,
) {
  tally(report, 'matched', 'trips on the date', runs);
  tally(
    report,
    'matched',
    'blank times: filled in by distance between timepoints',
    repairs.interpolated,
    trip.id,
  );
  tally(report, 'merged', 'stop times: given twice', repairs.repeated, trip.id);
  tally(
    report,
    'merged',
    'stop times: one after another at the same station',
    calls - visits.length,
    trip.id,
  );
  tally(report, 'merged', 'departures: given twice by frequencies.txt', runCount(trip) - runs, trip.id);
  if (trip.periods) tally(report, 'matched', 'departures from frequencies.txt', runs, trip.id);
  if (repairs.pastMidnight) {
    tally(report, 'matched', 'trips: their times start again at midnight', 1, trip.id);
    warn(
      report,
      'stop_times.txt has times that start again at 00:00 within a trip. They were read as past 24:00; check trips that begin after midnight too.',
    );
  }
}

/** The services of one day. A trip that cannot be used is set aside, with a warning for each kind of fault. */
export function buildServices(feed: Feed, time: Timer, today: Trip[], yesterday: Trip[]): DayServices {
  const day: DayServices = { drafts: [], origins: new Map() };
  const faults = new Map<string, string>();
  let stopTimes = 0;
  const add = (draft: ServiceDraft) => {
    stopTimes += draft.stations.length;
    checkLimit('stop times on one day', stopTimes, feed.fileName);
    day.drafts.push(draft);
  };

  for (const trip of today) {
    const timed = time(trip);
    if ('reason' in timed) {
      const example = `trip ${quoted(trip.id)}${timed.line ? ` (stop_times.txt, row ${timed.line})` : ''}`;
      tally(feed.report, 'setAside', `trips: ${timed.reason}`, runCount(trip), example);
      if (!faults.has(timed.reason)) faults.set(timed.reason, `${timed.reason}, as with ${example}`);
      continue;
    }
    const origin = { trip, firstArrival: timed.firstArrival, departure: timed.visits[0].departure };
    const drafts = todaysServices(timed);
    for (const draft of drafts) {
      if (day.origins.has(draft.code)) {
        throw badInput(
          `trips.txt: trip_id ${quoted(draft.code)} is also the name of a departure in frequencies.txt. Rename the trip.`,
        );
      }
      day.origins.set(draft.code, origin);
      add(draft);
    }
    reportTrip(feed, timed, drafts.length);
  }
  if (day.drafts.length === 0) {
    throw badInput(
      `None of the date's trips in ${feed.fileName} can be used: ${[...faults.values()].join('; ')}. Correct them, or choose another date.`,
    );
  }
  for (const fault of faults.values()) {
    warn(
      feed.report,
      `Some trips were set aside because ${fault}. They carry nobody here, and an export leaves them as they are.`,
    );
  }

  for (const trip of yesterday) {
    const timed = time(trip);
    const drafts = 'reason' in timed ? [] : yesterdaysServices(timed);
    drafts.forEach(add);
    tally(
      feed.report,
      'matched',
      'trips of the day before: still running after 03:00',
      drafts.length,
      trip.id,
    );
  }
  return day;
}
