import type { Network, Service } from '../../../transit/network.ts';
import { byCodeUnits } from '../../../transit/order.ts';
import { type PlannedService, serviceCodes, type Timetable } from '../../../transit/timetable.ts';
import { runsOnAnotherDay } from '../calendar.ts';
import type { FeedDay } from '../day.ts';
import type { Feed } from '../feed.ts';
import type { Origin } from '../services.ts';
import { eachRow } from '../table.ts';
import { TRIP_COLUMNS } from '../trips.ts';
import { unlessUnreadable } from './rewrite.ts';

export interface PlannedTrip extends Omit<PlannedService, 'template'> {
  id: string;
  block: string;
  template: Service;
  /** Whether it is a further copy of a trip that is in the plan already. */
  added: boolean;
}

/** A planned trip that is written by copying the source's rows. */
export interface CopiedTrip extends PlannedTrip {
  origin: Origin;
}

/** What becomes of a service_id whose trips the plan replaces on the date. */
export interface Retirement {
  /** The service_id on which those trips keep their other dates; none if they have no other. */
  otherDays: string | undefined;
  /** Whether something else needs the service_id with all its dates. */
  stillNeeded: boolean;
}

interface Inputs {
  feed: Feed;
  /** None for a network with no source feed. */
  day: FeedDay | undefined;
  network: Network;
}

/** How a plan changes its source feed. */
export interface Changes extends Inputs {
  /** That of the plan's trips. */
  serviceId: string;
  /** By the trip_id of every trip that the plan replaces, so a list may be empty. */
  copies: Map<string, CopiedTrip[]>;
  /** Trips that the source does not have. */
  typedIn: PlannedTrip[];
  retired: Map<string, Retirement>;
  /** Whether the trip ran on the date alone, and so leaves the feed. */
  isGone(tripId: string): boolean;
}

/** Fares and booking rules have dates too, which must not lose the plan's. */
const CALENDAR_USERS = [
  ['timeframes.txt', 'service_id'],
  ['booking_rules.txt', 'prior_notice_service_id'],
];

function unusedPrefix({ trips, calendar }: FeedDay, blocks: Set<string>): string {
  const ids = [...trips.keys(), ...calendar.weeks.keys(), ...calendar.exceptions.keys(), ...blocks];
  const taken = new Set(ids.map((id) => /^plan\d*-/.exec(id)?.[0]));
  let prefix = 'plan-';
  for (let count = 2; taken.has(prefix); count++) prefix = `plan${count}-`;
  return prefix;
}

/** The service and block ids of everything that the plan leaves alone. */
async function idsInUse(feed: Feed, replaced: Map<string, unknown>) {
  const [services, blocks] = [new Set<string>(), new Set<string>()];
  await eachRow(feed, 'trips.txt', TRIP_COLUMNS, (row) => {
    if (replaced.has(row.text('trip_id'))) return;
    services.add(row.text('service_id'));
    if (row.text('block_id') !== '') blocks.add(row.text('block_id'));
  });
  for (const [file, column] of CALENDAR_USERS) {
    await unlessUnreadable(eachRow(feed, file, [], (row) => services.add(row.text(column))));
  }
  return { services, blocks };
}

function retirements(day: FeedDay, needed: Set<string>, prefix: string): Map<string, Retirement> {
  const ids = new Set([...day.origins.values()].map(({ trip }) => trip.serviceId));
  return new Map(
    [...ids].map((id) => {
      const stillNeeded = needed.has(id);
      const otherDays = stillNeeded ? `${prefix}other-days-${id}` : id;
      return [
        id,
        { stillNeeded, otherDays: runsOnAnotherDay(day.calendar, id, day.day) ? otherDays : undefined },
      ];
    }),
  );
}

export async function planChanges(
  inputs: Inputs & { timetable: Timetable; blocks: string[] },
): Promise<Changes> {
  const { feed, day, network, timetable, blocks } = inputs;
  const copies = new Map<string, CopiedTrip[]>();
  for (const { trip } of day?.origins.values() ?? []) copies.set(trip.id, []);
  const inUse = await idsInUse(feed, copies);
  // One prefix for all keeps the order of trip ids, which breaks ties in route choice.
  const prefix = day ? unusedPrefix(day, inUse.blocks) : '';
  const blockPrefix = blocks.some((block) => inUse.blocks.has(block)) ? prefix : '';

  const codes = serviceCodes(network, timetable);
  const planned = timetable.map(({ template, departure, capacity }, index) => ({
    id: prefix + codes[index],
    block: blocks[index] ? blockPrefix + blocks[index] : '',
    template: network.services[template],
    added: codes[index] !== network.services[template].code,
    departure,
    capacity,
  }));
  const typedIn: PlannedTrip[] = [];
  for (const trip of planned.sort((a, b) => a.departure - b.departure || byCodeUnits(a.id, b.id))) {
    const origin = day?.origins.get(trip.template.code);
    if (origin) copies.get(origin.trip.id)?.push({ ...trip, origin });
    else if (!(day && trip.template.fromYesterday)) typedIn.push(trip);
  }

  const retired = day ? retirements(day, inUse.services, prefix) : new Map<string, Retirement>();
  const isGone = (tripId: string) =>
    copies.has(tripId) && retired.get(day?.trips.get(tripId)?.serviceId ?? '')?.otherDays === undefined;
  const serviceId = prefix + (network.date?.replaceAll('-', '') ?? 'daily');
  return { feed, day, network, serviceId, copies, typedIn, retired, isGone };
}
