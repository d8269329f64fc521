import type { Page } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchBrowser, openPage } from '../support/browser.ts';

// One for each test file, as starting it takes longer than most tests.
const browser = await launchBrowser();
afterAll(() => browser.close());

/** Opens an address in a new page. The test fails on any console error or foreign request but the `expected`. */
export async function visit(origin: string, address = '/', expected?: RegExp): Promise<Page> {
  const { page, problems, close } = await openPage(origin, browser);
  onTestFinished(async () => {
    await close();
    expect(problems.filter((problem) => !expected?.test(problem))).toEqual([]);
  });
  await page.goto(address);
  return page;
}

export const eventually = <Value>(read: () => Value | Promise<Value>) =>
  expect.poll(read, { timeout: 90_000 });

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

export const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();

export const parameter = (page: Page, name: string) => new URL(page.url()).searchParams.get(name);

/** A headline figure of the open plan, and the note below it. */
export const tile = (page: Page, name: string) =>
  page
    .locator('.tiles > div', { has: page.getByText(name, { exact: true }) })
    .locator('dd')
    .allTextContents();

/** The text of a table's body, by row and cell, once it has a row. */
export async function rowsOf(page: Page, caption: string | RegExp): Promise<string[][]> {
  const rows = page.getByRole('table', { name: caption, exact: true }).locator('tbody tr');
  await rows.first().waitFor();
  return rows.evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent)));
}

/** The dots of the front, or of run A in a comparison. */
export const frontDots = (page: Page) => page.locator('[aria-label="dot"][fill="var(--plan)"] circle');

/** Clicks a dot of the front, and returns the plan that opens: where dots overlap, it can be a neighbour's. */
export async function clickDot<Plan extends { id: string }>(
  page: Page,
  front: Plan[],
  index: number,
): Promise<Plan> {
  await frontDots(page).nth(index).hover({ force: true });
  // The chart finds the nearest dot in the frame after the pointer moves.
  await page.locator('[aria-label="tip"] text').waitFor();
  await page.mouse.down();
  await page.mouse.up();
  await page.waitForURL(/plan=/);
  const opened = front.find(({ id }) => id === parameter(page, 'plan'));
  if (!opened) throw new Error(`${page.url()} is no plan of the front.`);
  return opened;
}

export async function download(page: Page, name: string): Promise<{ name: string; bytes: Buffer }> {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('link', { name }).click()]);
  return {
    name: file.suggestedFilename(),
    bytes: Buffer.concat(await (await file.createReadStream()).toArray()),
  };
}

/** A number as the page writes it. */
export const written = (value: number, digits = 0) =>
  value.toLocaleString('en-GB', { minimumFractionDigits: digits, maximumFractionDigits: digits });
