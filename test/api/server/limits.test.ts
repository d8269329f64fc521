import { getIntrospectionQuery } from 'graphql';
import { expect, test, vi } from 'vitest';
import { REQUEST_LIMITS } from '../../../src/api/server/guards/limits.ts';
import { IMPORT_LIMITS } from '../../../src/formats/limits.ts';
import { collect } from '../../support/client.ts';
import { connect, PATIENTLY, send, startProbe } from './probe.ts';

const TOO_LARGE = { code: 'TOO_LARGE' };
const IDLE = 'subscription { idle { index } }';

const nested = (field: string, times: number) => `${`${field} { `.repeat(times)}name${' }'.repeat(times)}`;
const times = (count: number, each: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => each(index)).join(' ');

const QUERIES = {
  deep: `{ item { ${nested('next', REQUEST_LIMITS.depth - 1)} } }`,
  'deep enough to exhaust the parser': '{a'.repeat(40_000),
  long: `{ hello(name: "${'x'.repeat(REQUEST_LIMITS.queryCharacters)}") }`,
  wide: `{ ${'hello '.repeat(REQUEST_LIMITS.selections + 1)} }`,
  'of lists in lists': `{ item { ${nested('items', 7)} } }`,
  'of a huge page': '{ page(first: 9000000) { nodes { name } } }',
  'of a huge default page': 'query ($n: Int = 9000000) { page(first: $n) { nodes { name } } }',
  'of many mutations': `mutation { ${times(101, (n) => `m${n}: touch`)} }`,
  'of doubling fragments': `{ ...F0 } fragment F40 on Query { hello }
    ${times(40, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`)}`,
};

test.each(Object.entries(QUERIES))('a query that is %s is refused on every transport', async (_, query) => {
  const server = await startProbe();
  await expect(server.query(query)).rejects.toMatchObject(TOO_LARGE);
  await expect(server.collect(query)).rejects.toMatchObject(TOO_LARGE);
  await expect(collect(server.subscribeSse(query))).rejects.toMatchObject(TOO_LARGE);
  expect(server.state.touched).toBe(0);
});

test('a page is costed by its variable', async () => {
  const server = await startProbe();
  const query = 'query ($n: Int) { page(first: $n) { nodes { name } } }';
  expect(await server.query(query, { n: 100 })).toEqual({ page: null });
  await expect(server.query(query, { n: 9_000_000 })).rejects.toMatchObject(TOO_LARGE);
});

test('an answer whose lists pass their limit together is stopped, though its estimate was low', async () => {
  const server = await startProbe();
  const query = `{ a: crowd(size: 2) { name } b: crowd(size: ${REQUEST_LIMITS.listedObjects - 1}) { name } }`;
  await expect(server.query(query)).rejects.toMatchObject(TOO_LARGE);
  await expect(server.collect(query)).rejects.toMatchObject(TOO_LARGE);
  expect(await server.query('{ crowd(size: 2) { name } }')).toEqual({ crowd: [null, null] });
});

test('introspection and a query at the depth limit pass', async () => {
  const server = await startProbe();
  expect((await server.query(getIntrospectionQuery())).__schema.queryType.name).toBe('Query');
  expect(await server.query(`{ item { ${nested('next', REQUEST_LIMITS.depth - 2)} } }`)).toEqual({
    item: null,
  });
});

test.each([{}, { 'transfer-encoding': 'chunked' }])(
  'a body past its limit is refused, with %j',
  async (headers) => {
    const { url } = await startProbe();
    const body = JSON.stringify({
      query: '{ hello }',
      variables: { x: 'x'.repeat(REQUEST_LIMITS.bodyBytes) },
    });
    const answer = await send(`${url}/graphql`, { 'content-type': 'application/json', ...headers }, body);
    expect(answer.status).toBe(413);
    expect(JSON.parse(answer.body).errors[0].extensions).toEqual(TOO_LARGE);
  },
);

test('an upload may be larger than a body, and one past its limit is refused before it is sent', async () => {
  const server = await startProbe();
  const file = new File([new Uint8Array(2 * REQUEST_LIMITS.bodyBytes)], 'feed.zip');
  const measured = await server.query('mutation ($file: File!) { measure(file: $file) }', { file });
  expect(measured).toEqual({ measure: file.size });
  const headers = {
    'content-type': 'multipart/form-data; boundary=b',
    'content-length': 2 * IMPORT_LIMITS.uploadBytes,
  };
  const answer = await send(`${server.url}/graphql`, { ...headers, connection: 'close' }, '--b');
  expect(JSON.parse(answer.body).errors[0]).toEqual({
    message: expect.stringContaining('256 MiB'),
    extensions: TOO_LARGE,
  });
});

test('a WebSocket message past its limit closes the socket', async () => {
  const client = await connect((await startProbe()).url);
  client.socket.send('x'.repeat(REQUEST_LIMITS.webSocketMessageBytes + 1));
  expect(await client.closed).toBe(1009);
});

test('a WebSocket and an address each hold only so many subscriptions, and get ended ones back', async () => {
  const server = await startProbe();
  const { operationsPerWebSocket, subscriptionsPerAddress } = REQUEST_LIMITS;
  const clients = [];
  while (clients.length * operationsPerWebSocket < subscriptionsPerAddress) {
    const client = await connect(server.url);
    for (let id = 0; id <= operationsPerWebSocket; id++) client.subscribe(String(id), IDLE);
    await vi.waitFor(() => expect(client.messages).toHaveLength(operationsPerWebSocket + 1), PATIENTLY);
    expect(client.messages.filter(({ type }) => type !== 'next')).toMatchObject([
      { id: String(operationsPerWebSocket), type: 'error', payload: [{ extensions: TOO_LARGE }] },
    ]);
    clients.push(client);
  }
  await expect(server.collect(IDLE)).rejects.toMatchObject(TOO_LARGE);
  await expect(collect(server.subscribeSse(IDLE))).rejects.toMatchObject(TOO_LARGE);

  clients[0].say({ id: '0', type: 'complete' });
  await vi.waitFor(() => expect(server.state.sources).toBe(subscriptionsPerAddress - 1), PATIENTLY);
  expect(await server.collect('subscription { ticks(count: 1) { index } }')).toHaveLength(1);
});
