import { type SQLWrapper, sql } from 'drizzle-orm';
import postgres from 'postgres';
import { CONNECTION_OPTIONS } from '../client.ts';

/** `progress` is a stored batch, which only followers care for. `state` is any other change to a run. */
export type Change = 'state' | 'progress';

const RECONNECT_MS = 250;

/** Tells every process, on commit, that a run has changed. Only its id travels: readers read for themselves. */
export const announce = (change: Change, runId: SQLWrapper) =>
  sql`pg_notify(${`headwise_${change}`}, ${runId}::text)`;

/**
 * Calls `onChange` with a changed run's id, and with none whenever listening begins, since announcements
 * are lost while the connection is down. Returns the way to stop.
 */
export function listenForChanges(
  url: string,
  changes: Change[],
  onChange: (runId?: string) => void,
): () => Promise<void> {
  let stopped = false;
  let retry: NodeJS.Timeout | undefined;
  let client = listen();

  // The driver's own `listen` backs off to 20 s, and reuses a connection whose loss has left it unsound.
  function listen() {
    let lost = false;
    function onclose() {
      if (lost || stopped) return;
      lost = true;
      void own.end({ timeout: 0 });
      retry = setTimeout(() => {
        client = listen();
      }, RECONNECT_MS);
    }
    const onnotify = (_channel: string, runId: string) => onChange(runId);
    const options = { ...CONNECTION_OPTIONS, max: 1, onclose, onnotify };
    const own = postgres(url, options);
    own
      .unsafe(changes.map((change) => `listen headwise_${change};`).join(''))
      .then(() => onChange(), onclose);
    return own;
  }

  return () => {
    stopped = true;
    clearTimeout(retry);
    return client.end({ timeout: 0 });
  };
}
