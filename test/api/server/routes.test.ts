import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { send, startProbe } from './probe.ts';

function pageFolder(): string {
  const root = mkdtempSync(join(tmpdir(), 'headwise-page-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, 'web'));
  writeFileSync(join(root, 'private.txt'), 'private');
  writeFileSync(join(root, 'web/index.html'), 'the page');
  writeFileSync(join(root, 'web/app.js'), 'the script');
  return join(root, 'web');
}

test('the page is served at its own addresses, under a policy that allows only this server', async () => {
  const { url } = await startProbe({ pageFolder: pageFolder() });
  for (const path of ['/', '/runs/UnVuOjE=/plans/3?weight=0.5']) {
    const { body, headers } = await send(url + path);
    expect(body).toBe('the page');
    expect(headers['content-security-policy']).toMatch(/^default-src 'self';/);
    expect(headers['content-security-policy']).not.toContain('unsafe');
  }
  const script = await send(`${url}/app.js`);
  expect(script.headers['content-type']).toBe('text/javascript');
  expect((await send(`${url}/app.js`, { 'if-none-match': script.headers.etag })).status).toBe(304);
  for (const path of ['/gone.js', '/..%2fprivate.txt', '/%E0%A4%A.js', `/${'a.'.repeat(200)}!`]) {
    expect((await send(url + path)).status).toBe(404);
  }
});

test('a server whose page is not built says so', async () => {
  const server = await startProbe({ pageFolder: join(pageFolder(), 'none') });
  await expect(server.download('/')).rejects.toThrow('npm run build');
});

test('a request that offers HTTP/2 gets an ordinary answer', async () => {
  const { url } = await startProbe();
  const headers = {
    connection: 'Upgrade, HTTP2-Settings',
    upgrade: 'h2c',
    'content-type': 'application/json',
  };
  expect((await send(`${url}/graphql`, headers, '{"query":"{ hello }"}')).body).toBe(
    '{"data":{"hello":"world"}}',
  );
});

test('health and readiness need no token, and only readiness needs the database', async () => {
  const { url, state } = await startProbe({ token: 'key' });
  const statuses = async () => [(await send(`${url}/healthz`)).status, (await send(`${url}/readyz`)).status];
  expect(await statuses()).toEqual([200, 200]);
  state.databaseUp = false;
  expect(await statuses()).toEqual([200, 503]);
});

test('metrics count requests, errors and runs, and outlast the database', async () => {
  const server = await startProbe();
  await server.request('{ missing }');
  await send(`${server.url}/downloads/any/name`);
  const requests = (route: string) =>
    server.metric(`headwise_http_request_duration_seconds_count{route="${route}",status="200"}`);
  expect(await server.metric('headwise_runs{status="QUEUED"}')).toBe(3);
  expect([await requests('/graphql'), await requests('/downloads/')]).toEqual([1, 1]);
  server.state.databaseUp = false;
  expect(await server.metric('headwise_errors_total{code="NOT_FOUND"}')).toBe(1);
  expect(await server.metric('headwise_runs{status="QUEUED"}')).toBeNaN();
});
