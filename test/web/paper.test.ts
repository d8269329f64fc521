import { afterAll, beforeAll, expect, test } from 'vitest';
import { readRun } from '../support/client.ts';
import { startTestServer, type TestServer } from '../support/server.ts';
import { button, download, eventually, frontDots, openTab, rowsOf, tile, visit, written } from './visit.ts';

let server: TestServer;
beforeAll(async () => {
  server = await startTestServer();
});
afterAll(() => server.stop());

test("the paper's example shows the true front, the paper's tables and its loads, and can be edited", async () => {
  const page = await visit(server.url);
  await page.getByRole('button', { name: "The paper's network" }).click();
  await button(page, 'Optimise').click();
  await page.getByText('Proven: this is the whole true front.').waitFor();
  await openTab(page, 'Tables');
  const { front, recommended } = await readRun(
    server,
    'latest',
    `front { id }
     recommended { waiting paper { waitingTimes leftBehind occupancies freeSeats even { paper { waitingTimes } } } }`,
  );
  await eventually(() => frontDots(page).count()).toBe(front.length);

  const { paper } = recommended;
  for (const [caption, matrix, digits] of [
    ['Passenger waiting time (min)', paper.waitingTimes, 2],
    ['Passenger waiting time (min), at even headways', paper.even.paper.waitingTimes, 2],
    ['Passengers left at the station', paper.leftBehind, 0],
    ['Vehicle occupancy', paper.occupancies, 2],
    ['Free seats', paper.freeSeats, 0],
  ] as [string, number[][], number][]) {
    const shown = (await rowsOf(page, caption)).map((row) => row.slice(1));
    expect(shown, caption).toEqual(matrix.map((row) => row.map((value) => written(value, digits))));
  }
  await openTab(page, 'Loads');
  await eventually(() => page.getByRole('tabpanel').locator('svg').count()).toBe(5);
  const overTime = page.getByRole('img', { name: 'Occupancy over time' });
  expect(await overTime.locator('[aria-label=area] path').count()).toBe(4);
  await openTab(page, 'Demand');
  expect((await rowsOf(page, 'Passengers who come for each service')).map(([name]) => name)).toEqual([
    ...'ACBE',
  ]);

  await openTab(page, 'Timetable');
  const waiting = async () => (await tile(page, 'Waiting'))[0];
  expect(await waiting()).toBe(written(recommended.waiting, 4));
  const departure = await page.getByLabel('Departure', { exact: true }).first().inputValue();
  expect((await download(page, 'Download CSV')).bytes.toString()).toContain(departure);
  await button(page, 'Later by a minute').last().click();
  await eventually(waiting).not.toBe(written(recommended.waiting, 4));
});
