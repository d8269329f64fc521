import type { IncomingHttpHeaders } from 'node:http';
import { isIPv4 } from 'node:net';
import { HeadwiseError } from '../../../transit/errors.ts';

export interface OriginRules {
  /** The address that the server listens on. */
  host: string;
  /** Other sites whose pages may use the server, and the names that a proxy gives it. */
  allowedOrigins: string[];
}

export function isLoopback(host: string): boolean {
  return ['localhost', '::1', '[::1]'].includes(host) || (isIPv4(host) && host.startsWith('127.'));
}

const forbidden = (what: string) =>
  new HeadwiseError('FORBIDDEN', `${what} may not use this server. HEADWISE_ALLOWED_ORIGINS can allow it.`);

/** The server's address as the client knows it. */
function ownOrigin(rules: OriginRules, headers: IncomingHttpHeaders): URL {
  const scheme = headers['x-forwarded-proto'] === 'https' ? 'https' : 'http';
  const address = `${scheme}://${headers.host}`;
  if (!/^[\w.:[\]-]+$/.test(headers.host ?? '') || !URL.canParse(address)) throw forbidden('This host name');
  const own = new URL(address);
  // A site that points its own name at 127.0.0.1 is, to the browser, the same origin as this server.
  // On any other address the server has a token, which such a site lacks.
  const known =
    !isLoopback(rules.host) ||
    isLoopback(own.hostname) ||
    rules.allowedOrigins.some((origin) => new URL(origin).hostname === own.hostname);
  if (!known) throw forbidden('This host name');
  return own;
}

/**
 * Refuses what a page of another site makes a browser send, and returns the server's own origin.
 * CORS would only hide the answer: forms and WebSockets are sent without asking first.
 */
export function checkOrigin(rules: OriginRules, headers: IncomingHttpHeaders): string {
  const own = ownOrigin(rules, headers);
  const { origin } = headers;
  // Images and scripts name no origin. Following a link to the server is always allowed.
  const foreign =
    origin === undefined
      ? ['cross-site', 'same-site'].includes(headers['sec-fetch-site'] ?? '') &&
        headers['sec-fetch-dest'] !== 'document'
      : ![own.origin, `https://${own.host}`, ...rules.allowedOrigins].includes(origin);
  if (foreign) throw forbidden('A page of another origin');
  return own.origin;
}

/** For a request that passed `checkOrigin`. */
export function corsHeaders({ origin, ...headers }: IncomingHttpHeaders): Record<string, string> {
  if (origin === undefined) return { vary: 'Origin' };
  return {
    vary: 'Origin',
    'access-control-allow-origin': origin,
    'access-control-allow-methods': 'GET, POST',
    'access-control-allow-headers': headers['access-control-request-headers'] ?? 'authorization',
    'access-control-expose-headers': 'content-disposition',
    'access-control-max-age': '600',
  };
}
