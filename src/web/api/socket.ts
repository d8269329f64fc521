import { createClient } from 'graphql-ws';

const LONGEST_RETRY_MS = 5000;

/** Subscribes again by itself after a lost connection. Each subscription starts with the present state. */
export const socket = createClient({
  url: `${location.origin.replace(/^http/, 'ws')}/graphql`,
  lazyCloseTimeout: 10_000,
  keepAlive: 15_000,
  retryAttempts: Number.POSITIVE_INFINITY,
  shouldRetry: () => true,
  retryWait: (tries) =>
    new Promise((resolve) => setTimeout(resolve, Math.min(250 * 2 ** tries, LONGEST_RETRY_MS))),
});
