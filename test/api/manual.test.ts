import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { townFile } from '../support/feeds.ts';
import { startTestServer } from '../support/server.ts';

/** The fields of an answer that are named like `networkId`, at any depth. */
function idsIn(value: unknown): [string, unknown][] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    key.endsWith('Id') ? [[key, inner]] : idsIn(inner),
  );
}

test('the operations of docs/api.md run in order, each on the ids that the earlier ones gave', async () => {
  const server = await startTestServer();
  onTestFinished(() => server.stop());
  const page = readFileSync(new URL('../../docs/api.md', import.meta.url), 'utf8');
  const operations = [...page.matchAll(/```graphql\n(.*?)```/gs)].map(([, text]) => text);
  const known = {
    feed: new File([townFile('gtfs.zip')], 'gtfs.zip'),
    counts: new File([townFile('counts.csv')], 'counts.csv'),
  };

  let answer: unknown;
  for (const text of operations) {
    const variables = Object.fromEntries(Object.entries(known).filter(([name]) => text.includes(`$${name}`)));
    answer = text.startsWith('subscription')
      ? (await server.collect(text, variables)).at(-1)
      : await server.query(text, variables);
    expect(answer, text).toBeDefined();
    Object.assign(known, Object.fromEntries(idsIn(answer)));
  }
  expect(answer).toMatchObject({ editedPlan: { waiting: expect.any(Number) } });
});
