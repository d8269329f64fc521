import type { IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { tooLarge } from '../../../transit/errors.ts';
import { roleOfToken, signInCookie, type Tokens } from '../guards/tokens.ts';

const FORM_BYTES = 4096;

const STYLE = `
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
form { display: grid; gap: 0.75rem; max-width: 22rem; margin: 20vh auto }
input, button { font: inherit; padding: 0.5rem }
h1, p { margin: 0 }`;

/** Asks a browser for the token, and then sends it on to `next`. */
export function showSignIn(response: ServerResponse, next: string, refused = false): void {
  response.writeHead(401, {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy':
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'self'; frame-ancestors 'none'",
    'www-authenticate': 'Bearer',
  });
  response.end(`<!doctype html>
<html lang="en">
<title>Sign in to Headwise</title>
<meta name="viewport" content="width=device-width">
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<form method="post" action="/sign-in?next=${encodeURIComponent(next)}">
  <h1>Headwise</h1>
  <label for="token">This server's token</label>
  <input id="token" name="token" type="password" autocomplete="current-password" required autofocus>
  ${refused ? '<p role="alert">That is not the token.</p>' : ''}
  <button>Sign in</button>
</form>`);
}

/** Trades a token for a cookie, which the browser adds to requests, WebSockets and downloads alike. */
export async function signIn(tokens: Tokens, request: IncomingMessage, response: ServerResponse, url: URL) {
  const asked = url.searchParams.get('next') ?? '';
  // Only a path on this server: a browser reads `//name` and `/\name` as another host.
  const next = /^\/(?![/\\])[!-~]*$/.test(asked) ? asked : '/';
  if (request.method !== 'POST') return showSignIn(response, next);
  if (!(Number(request.headers['content-length']) <= FORM_BYTES)) throw tooLarge('The form is too long.');
  const token = new URLSearchParams(await text(request)).get('token')?.trim() ?? '';
  if (!roleOfToken(tokens, token)) return showSignIn(response, next, true);
  const secure = request.headers.origin?.startsWith('https:') ?? url.protocol === 'https:';
  response.writeHead(303, { location: next, 'set-cookie': signInCookie(token, secure) }).end();
}
