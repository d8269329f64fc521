import { expect, onTestFinished, test } from 'vitest';
import { tableOf } from '../support/feeds.ts';
import { startTestServer } from '../support/server.ts';
import { startTown } from './runs.ts';
import { button, download, visit } from './visit.ts';

test("with a token, a run's address asks for it once, and then follows and downloads the run", async () => {
  const server = await startTestServer({ token: 'key' });
  onTestFinished(server.stop);
  const address = `/runs/${await startTown(server, { generations: 1 })}?view=diagram`;
  // The sign-in form comes with that status.
  const page = await visit(server.url, address, /status of 401/);

  await page.getByLabel('token').fill('wrong');
  await button(page, 'Sign in').click();
  expect(await page.getByRole('alert').textContent()).toBe('That is not the token.');
  await page.getByLabel('token').fill('key');
  await button(page, 'Sign in').click();

  await page.locator('canvas').waitFor();
  expect(page.url()).toBe(server.url + address);
  expect(tableOf((await download(page, 'Download GTFS')).bytes, 'stops.txt')).toHaveLength(13);
});
