import { expect, test } from 'vitest';
import { feedOf, readFeed, tripFiles } from '../support/feeds.ts';

/** The lower-case stops are across the road from the others, under other names. */
const STOPS = `stop_id,stop_lat,stop_lon
  A,10.00,20
  B,10.01,20
  C,10.02,20
  D,10.03,20
  a,10.00,20.0003
  b,10.01,20.0003
  c,10.02,20.0003`;
const ROUTES = 'route_id,route_type\nred,3\nblue,3\ngreen,3\npink,3\ntram,0';

async function arranged(trips: string) {
  const { network } = await readFeed(
    feedOf({ 'stops.txt': STOPS, 'routes.txt': ROUTES, ...tripFiles(trips) }),
  );
  const { lines, patterns, stations } = network;
  return {
    directions: patterns.map(
      (each) => `${each.stations.map((at) => stations[at].code).join('')} ${each.direction}`,
    ),
    pairs: lines.flatMap(({ code, returnLine }) =>
      returnLine === undefined ? [] : `${code} ${lines[returnLine].code}`,
    ),
  };
}

test('with no direction_id, direction follows the order of stations', async () => {
  const { directions } = await arranged(`red 1 A 7:00 B 7:05 C 7:10
    red 2 C 7:00 B 7:05
    red 3 B 7:00 C 7:05
    red 4 A 8:00 B 8:05 C 8:10`);
  expect(directions).toEqual(['ABC 0', 'BC 0', 'CB 1']);
});

test('or their positions, where the way back uses other stops', async () => {
  const { directions } = await arranged(
    'red 1 A 7:00 B 7:05 C 7:10\nred 2 c 7:00 a 7:10\nred 3 a 7:00 b 7:05',
  );
  expect(directions).toEqual(['ABC 0', 'ab 0', 'ca 1']);
});

test('one route for each direction makes a pair, even beside another pair on the same track', async () => {
  const { pairs } = await arranged(`red 1 A 7:00 B 7:05 C 7:10 D 7:15
    blue 2 D 7:00 C 7:05 B 7:10 A 7:15
    green 3 A 7:00 B 7:05 C 7:10
    pink 4 C 7:00 B 7:05 A 7:10`);
  expect(pairs).toEqual(['blue red', 'green pink', 'pink green', 'red blue']);
});

test('a pair may use opposite sides of the road, and its two routes get opposite directions', async () => {
  expect(await arranged('blue 1 A 7:00 C 7:10\nred 2 c 7:00 a 7:10')).toEqual({
    directions: ['AC 0', 'ca 1'],
    pairs: ['blue red', 'red blue'],
  });
});

test.each([
  ['a route that comes back itself', 'red 1 A 7:00 B 7:05\nred 2 B 7:00 A 7:05\nblue 3 B 7:00 A 7:05'],
  ['another mode', 'red 1 A 7:00 B 7:05\ntram 2 B 7:00 A 7:05'],
  ['a loop', 'red 1 A 7:00 B 7:05 C 7:10 A 7:15\nblue 2 A 7:00 C 7:05 B 7:10 A 7:15'],
  ['a route that shares a little of the way', 'red 1 A 7:00 B 7:05 C 7:10 D 7:15\nblue 2 B 7:00 A 7:05'],
])('there is no pair with %s', async (_, trips) => {
  expect((await arranged(trips)).pairs).toEqual([]);
});
