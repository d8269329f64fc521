import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { feedOf, readFeed, SMALL_FEED, tripFiles, zipOf } from '../../support/feeds.ts';
import { declaring, importOversizedFeeds } from '../../support/oversized-feeds.ts';

const edited = (file: keyof typeof SMALL_FEED, from: string, to: string) =>
  feedOf({ [file]: SMALL_FEED[file].replace(from, to) });
const frequency = (row: string) =>
  feedOf({ 'frequencies.txt': `trip_id,start_time,end_time,headway_secs\n${row}` });

test.each([
  ['feed.zip is not a zip archive', strToU8('stop_id,stop_name')],
  ['feed.zip is not a zip archive', new Uint8Array()],
  ['damaged or cut short', feedOf().subarray(0, 500)],
  ['damaged or cut short', declaring(4_000_000_000, feedOf())],
  ['"stop_times.txt" in feed.zip is damaged', declaring(10, feedOf())],
  [
    'has no stops.txt and no calendar.txt or calendar_dates.txt',
    feedOf({ 'stops.txt': null, 'calendar.txt': null }),
  ],
  ['holds another archive, "bus.zip"', zipOf({ 'bus.zip': feedOf() })],
  ['holds several feeds', zipOf({ 'bus/stop_times.txt': '', 'rail/stop_times.txt': '' })],
  ['trips.txt, row 1: the header has no service_id column', edited('trips.txt', 'service_id', 'days')],
  ['stops.txt, row 1: there are two columns named "stop_lat"', edited('stops.txt', 'stop_lon', 'stop_lat')],
  ['stops.txt, row 2: there are more cells than columns', edited('stops.txt', 'Alder', 'Alder, North')],
  ['stops.txt, row 3: stop_id "A" is on an earlier row too', edited('stops.txt', 'B,', 'A,')],
  ['stops.txt, row 2: stop_lat is "100.0". Give decimal degrees', edited('stops.txt', '10.00', '100.0')],
  ['go round in a circle', feedOf({ 'stops.txt': 'stop_id,parent_station\nA,B\nB,A\nC,' })],
  ['stop_times.txt, row 3: stop_id "X" is not in stops.txt. Add it', edited('stop_times.txt', ',B,', ',X,')],
  ['stop_id "B" is not in stops.txt. That has "0B"', edited('stops.txt', 'B,', '0B,')],
  [
    'stop_times.txt, row 3: arrival_time is "7h05". Give a time',
    edited('stop_times.txt', '07:05:00', '7h05'),
  ],
  ['stop_times.txt, row 2: stop_sequence is blank', edited('stop_times.txt', 'A,1', 'A,')],
  ['trips.txt, row 2: route_id "blue" is not in routes.txt', edited('trips.txt', 'red', 'blue')],
  ['trips.txt, row 2: capacity is "0"', edited('trips.txt', 'direction_id', 'capacity')],
  ['calendar.txt, row 2: start_date is "01/03/2027"', edited('calendar.txt', '20270301', '01/03/2027')],
  ['calendar.txt, row 2: end_date is "20270231"', edited('calendar.txt', '20270331', '20270231')],
  ['frequencies.txt, row 2: headway_secs is "0"', frequency('out,7:00:00,8:00:00,0')],
  ['frequencies.txt, row 2: headway_secs is "1.000"', frequency('out,7:00:00,8:00:00,1.000')],
  ['frequencies.txt, row 2: end_time is "1:00:00"', frequency('out,23:00:00,1:00:00,600')],
  [
    "None of the date's trips in feed.zip can be used: their times run",
    feedOf(tripFiles('red t A 8:00 B 7:00')),
  ],
  ['has no service on any date', feedOf({ 'trips.txt': '' })],
])('BAD_INPUT: %s', async (message, bytes) => {
  await expect(readFeed(bytes)).rejects.toMatchObject({
    code: 'BAD_INPUT',
    message: expect.stringContaining(message),
  });
});

test.each([
  ['2027-03-07', 'between 2027-03-01 and 2027-03-31: choose a date such as 2027-03-01'],
  ['1999-01-01', 'no service on 1999-01-01'],
  ['2027-02-30', 'is not a date'],
])('the date %s is refused', async (date, message) => {
  await expect(readFeed(feedOf(), date)).rejects.toMatchObject({
    code: 'BAD_INPUT',
    message: expect.stringContaining(message),
  });
});

test('a feed past any limit gets TOO_LARGE, under a cap on memory', async () => {
  for (const [limit, result] of await importOversizedFeeds()) {
    expect(result).toMatchObject({ code: 'TOO_LARGE', message: expect.stringContaining(limit) });
  }
});
