import { createClient } from 'graphql-ws';
import WebSocket from 'ws';

type Variables = Record<string, unknown>;
// biome-ignore lint/suspicious/noExplicitAny: a test reads whatever it selected
type Data = any;

export interface Answer {
  data?: Data;
  errors?: { message: string; extensions: { code: string } }[];
}

export type Client = ReturnType<typeof clientOf>;

function dataOf({ data, errors }: Answer): Data {
  if (errors) throw Object.assign(new Error(errors[0].message), { code: errors[0].extensions?.code });
  return data;
}

function filesIn(value: unknown, path: string): [string, File][] {
  if (value instanceof File) return [[path, value]];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => filesIn(inner, `${path}.${key}`));
}

function bodyOf(query: string, variables?: Variables): Blob | FormData {
  const json = JSON.stringify({ query, variables }, (_, value) => (value instanceof File ? null : value));
  const files = filesIn(variables, 'variables');
  if (files.length === 0) return new Blob([json], { type: 'application/json' });
  const form = new FormData();
  form.set('operations', json);
  form.set('map', JSON.stringify({ ...files.map(([path]) => [path]) }));
  for (const [index, [, file]] of files.entries()) form.set(String(index), file);
  return form;
}

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** Talks to a server as its users do. Errors are thrown with their `code`, except by `request`. */
export function clientOf(url: string, token?: string) {
  const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
  const post = (query: string, variables: Variables | undefined, accept: string) =>
    fetch(`${url}/graphql`, {
      method: 'POST',
      headers: { ...headers, accept },
      body: bodyOf(query, variables),
    });

  const request = async (query: string, variables?: Variables) =>
    (await (await post(query, variables, 'application/json')).json()) as Answer;

  async function* subscribe(query: string, variables?: Variables): AsyncGenerator<Data> {
    const client = createClient({
      url: `${url.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: headers,
      retryAttempts: 0,
    });
    try {
      for await (const answer of client.iterate({ query, variables })) yield dataOf(answer as Answer);
    } catch (error) {
      throw Array.isArray(error) ? dataOf({ errors: error }) : error;
    } finally {
      await Promise.resolve(client.dispose()).catch(() => {});
    }
  }

  async function* subscribeSse(query: string, variables?: Variables): AsyncGenerator<Data> {
    const response = await post(query, variables, 'text/event-stream');
    if (response.headers.get('content-type')?.includes('json')) dataOf((await response.json()) as Answer);
    let rest = '';
    for await (const text of response.body?.pipeThrough(new TextDecoderStream()) ?? []) {
      const events = (rest + text).split('\n\n');
      rest = events.pop() ?? '';
      for (const event of events) {
        if (event.startsWith('event: next')) yield dataOf(JSON.parse(event.slice(event.indexOf('{'))));
      }
    }
  }

  return {
    url,
    request,
    query: async (query: string, variables?: Variables): Promise<Data> =>
      dataOf(await request(query, variables)),
    subscribe,
    subscribeSse,
    collect: (query: string, variables?: Variables) => collect(subscribe(query, variables)),
    async download(address: string): Promise<Uint8Array> {
      const response = await fetch(new URL(address, url), { headers });
      if (!response.ok) dataOf((await response.json()) as Answer);
      return new Uint8Array(await response.arrayBuffer());
    },
    /** The value of one line of /metrics, such as `headwise_subscriptions`. */
    async metric(name: string): Promise<number> {
      const lines = (await (await fetch(`${url}/metrics`, { headers })).text()).split('\n');
      return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length));
    },
  };
}

export async function startRun(client: Client, input: object): Promise<{ id: string }> {
  const started = await client.query('mutation ($input: RunInput!) { startRun(input: $input) { id } }', {
    input,
  });
  return started.startRun;
}

export const readRun = async (client: Client, id: string, fields: string) =>
  (await client.query(`query ($id: ID!) { run(id: $id) { ${fields} } }`, { id })).run;
