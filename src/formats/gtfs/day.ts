import type { LineDraft } from '../../transit/build-network.ts';
import { byCode } from '../../transit/order.ts';
import { tally, warn } from '../import-report.ts';
import { quoted } from '../messages.ts';
import { type Calendar, readCalendar, runsOn } from './calendar.ts';
import { chooseDay } from './choose-day.ts';
import type { Feed } from './feed.ts';
import { checkLimit } from './limits.ts';
import { readRoutes } from './routes.ts';
import { buildServices, type DayServices } from './services.ts';
import { buildStations, type Stations } from './stations.ts';
import { readStopTimes } from './stop-times.ts';
import { readStops, type Stop } from './stops.ts';
import { tripTimer } from './timed-trip.ts';
import { readTrips, runCount, type Trip } from './trips.ts';
import type { Day } from './values.ts';

/** One day of a feed, in the feed's own terms. An import and an export both start from it. */
export interface FeedDay extends DayServices, Stations {
  day: Day;
  calendar: Calendar;
  stops: Map<string, Stop>;
  routes: Map<string, LineDraft>;
  trips: Map<string, Trip>;
}

function tripsOn(feed: Feed, calendar: Calendar, trips: Map<string, Trip>, day: Day): Trip[] {
  const running = [...trips.values()].filter((trip) => runsOn(calendar, trip.serviceId, day));
  const runs = running.reduce((sum, trip) => sum + runCount(trip), 0);
  checkLimit('trips on one day', runs, feed.fileName);
  return running.sort((a, b) => byCode(a.id, b.id));
}

function reportOtherTrips({ report }: Feed, calendar: Calendar, trips: Map<string, Trip>, today: Trip[]) {
  const undated = [...trips.values()].filter(
    ({ serviceId }) => !calendar.weeks.has(serviceId) && !calendar.exceptions.has(serviceId),
  );
  tally(report, 'setAside', 'trips: they run on other dates', trips.size - today.length - undated.length);
  if (undated.length === 0) return;
  const [{ id, serviceId }] = undated.sort((a, b) => byCode(a.id, b.id));
  tally(report, 'setAside', 'trips: their service_id has no dates', undated.length, id);
  warn(
    report,
    `trips.txt has trips whose service_id, such as ${quoted(serviceId)}, is in neither calendar.txt nor calendar_dates.txt. They were set aside.`,
  );
}

export async function readDay(feed: Feed, date?: string): Promise<FeedDay> {
  const calendar = await readCalendar(feed);
  const routes = await readRoutes(feed);
  const trips = await readTrips(feed, routes);
  const day = chooseDay(feed, calendar, trips.values(), date);
  const [today, yesterday] = [day, day - 1].map((each) => tripsOn(feed, calendar, trips, each));
  reportOtherTrips(feed, calendar, trips, today);

  const stops = await readStops(feed);
  const stopTimes = await readStopTimes(feed, stops, trips, new Set([...today, ...yesterday]));
  const stations = buildStations(feed, stops, stopTimes.calledAt);
  const services = buildServices(feed, tripTimer(stops, stations, stopTimes), today, yesterday);
  return { day, calendar, stops, routes, trips, ...stations, ...services };
}
