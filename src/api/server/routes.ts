import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { notFound } from '../../transit/errors.ts';
import { DOWNLOADS } from '../downloads.ts';
import type { Backend } from './backend.ts';
import type { GraphqlOverHttp } from './graphql/http.ts';
import { checkOrigin, corsHeaders, type OriginRules } from './guards/origins.ts';
import { roleOf, type Tokens, unauthenticated } from './guards/tokens.ts';
import type { Metrics } from './metrics.ts';
import { createGraphiql } from './pages/graphiql.ts';
import { showSignIn, signIn } from './pages/sign-in.ts';
import { createWebPage } from './pages/web.ts';

export interface RouteOptions extends OriginRules, Tokens {
  /** Where the built page is; dist/web by default. */
  pageFolder?: string;
}

const ROUTES = ['/graphql', '/healthz', '/readyz', '/metrics', '/sign-in'] as const;
const READY_MILLISECONDS = 2000;

const HEADERS = {
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
};

/** One of a few fixed names, so that it can label a metric. */
export function routeOf({ url = '/' }: IncomingMessage) {
  const [path] = url.split('?');
  return ROUTES.find((route) => route === path) ?? (path.startsWith(DOWNLOADS) ? DOWNLOADS : '/');
}

function isReady(backend: Backend): Promise<boolean> {
  return new Promise((resolve) => {
    setTimeout(resolve, READY_MILLISECONDS, false).unref();
    backend.ping().then(
      () => resolve(true),
      () => resolve(false),
    );
  });
}

function sendText(response: ServerResponse, status: number, text: string, type = 'text/plain'): void {
  response.writeHead(status, { 'content-type': type }).end(text);
}

async function sendFile(response: ServerResponse, file: Response): Promise<void> {
  response.writeHead(file.status, Object.fromEntries(file.headers));
  // It fails only when the client leaves early.
  await pipeline(Readable.from(file.body ?? []), response).catch(() => {});
}

/** Answers an HTTP request, or throws. The origin is checked before every route, the token before most. */
export function createRoutes(
  options: RouteOptions,
  backend: Backend,
  graphql: GraphqlOverHttp,
  metrics: Metrics,
) {
  const graphiql = createGraphiql(backend);
  const webPage = createWebPage(options.pageFolder);

  return async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const { headers, method } = request;
    response.setHeaders(new Map(Object.entries(HEADERS)));
    const origin = checkOrigin(options, headers);
    response.setHeaders(new Map(Object.entries(corsHeaders(headers))));
    if (!request.url?.startsWith('/')) throw notFound('There is no such address.');
    const url = new URL(origin + request.url);
    const route = routeOf(request);

    if (method === 'OPTIONS') return sendText(response, 204, '');
    if (route === '/healthz') return sendText(response, 200, 'ok\n');
    if (route === '/readyz') {
      const ready = await isReady(backend);
      return sendText(response, ready ? 200 : 503, ready ? 'ok\n' : 'The database is out of reach.\n');
    }
    if (route === '/sign-in') return signIn(options, request, response, url);

    const role = roleOf(options, headers);
    const fromBrowser = method === 'GET' && headers.accept?.includes('text/html');
    if (!role && fromBrowser) return showSignIn(response, request.url);
    if (!role) throw unauthenticated();

    const gone = new AbortController();
    response.once('close', () => gone.abort());
    const caller = { role, origin, address: request.socket.remoteAddress ?? '', signal: gone.signal };
    if (route === '/graphql') return fromBrowser ? graphiql(response) : graphql(request, response, caller);
    if (method !== 'GET' && method !== 'HEAD') throw notFound('The API is at /graphql.');
    if (route === '/metrics') return sendText(response, 200, await metrics.text(), metrics.contentType);
    if (route === DOWNLOADS) return sendFile(response, await backend.download(caller, url.pathname));
    return webPage(request, response);
  };
}
