import { expect, test } from 'vitest';
import { connect, send, startProbe } from './probe.ts';

const OTHER = 'https://other.example';
const TOUCH = JSON.stringify({ query: 'mutation { touch }' });
const JSON_TYPE = { 'content-type': 'application/json' };

/** The bodies that a page can post without asking first, and JSON. */
const BODIES = {
  'application/json': TOUCH,
  'application/x-www-form-urlencoded': 'query=mutation{touch}',
  'multipart/form-data; boundary=b': `--b\r\nContent-Disposition: form-data; name="operations"\r\n\r\n${TOUCH}\r\n--b--\r\n`,
};

test.each(Object.entries(BODIES))('a page of another origin cannot post %s', async (type, body) => {
  const { url, state } = await startProbe();
  for (const origin of [OTHER, 'null', 'http://127.0.0.1:1', `${url}.other.example`]) {
    const answer = await send(`${url}/graphql`, { origin, 'content-type': type }, body);
    expect(answer.status).toBe(403);
    expect(JSON.parse(answer.body).errors[0].extensions.code).toBe('FORBIDDEN');
    expect(answer.headers['access-control-allow-origin']).toBeUndefined();
  }
  expect(state.touched).toBe(0);
  await send(`${url}/graphql`, { origin: url, 'content-type': type }, body);
  expect(state.touched).toBe(1);
});

test('a page of another origin cannot open a WebSocket', async () => {
  const { url } = await startProbe();
  await expect(connect(url, { origin: OTHER })).rejects.toThrow('403');
  expect((await connect(url, { origin: url })).acknowledged).toBe(true);
});

test('another site can link to the server, but not load it as an image or a frame', async () => {
  const { url } = await startProbe();
  const status = async (dest: string) =>
    (await send(`${url}/downloads/plan`, { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': dest })).status;
  expect([await status('document'), await status('image'), await status('iframe')]).toEqual([200, 403, 403]);
});

test('a foreign name that leads to loopback is refused on every route', async () => {
  const { url } = await startProbe();
  const { port } = new URL(url);
  for (const name of ['other.example', '127.0.0.1.other.example', 'other.example@localhost']) {
    const headers = { host: `${name}:${port}`, origin: `http://${name}:${port}` };
    for (const path of ['/', '/graphql?query={hello}', '/downloads/plan', '/metrics']) {
      expect((await send(url + path, { host: headers.host })).status).toBe(403);
    }
    await expect(connect(url, headers)).rejects.toThrow('403');
  }
  for (const name of ['localhost', '[::1]', 'LOCALHOST']) {
    expect((await send(`${url}/graphql?query={hello}`, { host: `${name}:${port}` })).status).toBe(200);
  }
});

test('an allowed origin passes the preflight without a token, and then may call', async () => {
  const { url } = await startProbe({ allowedOrigins: [OTHER], token: 'key' });
  const asking = { origin: OTHER, 'access-control-request-headers': 'authorization,content-type' };
  expect(await send(`${url}/graphql`, asking, undefined, 'OPTIONS')).toMatchObject({
    status: 204,
    headers: {
      'access-control-allow-origin': OTHER,
      'access-control-allow-headers': 'authorization,content-type',
    },
  });
  const headers = { origin: OTHER, authorization: 'Bearer key' };
  expect(await send(`${url}/graphql`, { ...headers, ...JSON_TYPE }, TOUCH)).toMatchObject({
    body: '{"data":{"touch":1}}',
    headers: { 'access-control-allow-origin': OTHER },
  });
  expect((await connect(url, headers)).acknowledged).toBe(true);
  expect(
    (await send(`${url}/graphql`, { origin: 'http://other.example' }, undefined, 'OPTIONS')).status,
  ).toBe(403);
});

test("an allowed origin's name may reach the server through a proxy", async () => {
  const { url } = await startProbe({ allowedOrigins: [OTHER] });
  const answer = await send(`${url}/graphql`, { host: 'other.example', origin: OTHER, ...JSON_TYPE }, TOUCH);
  expect(answer.status).toBe(200);
});

test('a link cannot run a mutation', async () => {
  const { url, state } = await startProbe();
  expect((await send(`${url}/graphql?query=mutation{touch}`)).status).toBe(405);
  expect(state.touched).toBe(0);
});
