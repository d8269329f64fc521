import { existsSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { notFound } from '../../../transit/errors.ts';

/** The same folder whether this file runs from src/ or from dist/. */
const BUILT_PAGE = fileURLToPath(new URL('../../../../dist/web', import.meta.url));

const POLICY = [
  "default-src 'self'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ');

/** Serves the page's files, and its index for any address without an extension, such as a run's. */
export function createWebPage(folder = BUILT_PAGE) {
  if (!existsSync(folder)) {
    return () =>
      Promise.reject(notFound('The page is not built: run "npm run build". The API is at /graphql.'));
  }
  const serve = sirv(folder, {
    // Looks at the disk each time, so that a rebuild under a running server does no harm.
    dev: true,
    etag: true,
    setHeaders(response) {
      response.setHeader('content-security-policy', POLICY);
      response.setHeader('cache-control', 'no-cache');
    },
  });
  return (request: IncomingMessage, response: ServerResponse) =>
    new Promise<void>((resolve, reject) => {
      response.once('close', resolve);
      // Not sirv's `single`: its pattern for file names takes exponential time on a path full of dots.
      if (!extname(request.url?.split('?')[0] ?? '')) request.url = '/';
      serve(request, response, () => reject(notFound('There is no such file.')));
    });
}
