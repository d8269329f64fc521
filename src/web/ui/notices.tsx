import { Link } from './address.tsx';

export function Failure({ message }: { message?: string | null }) {
  return message ? (
    <p role="alert" class="notice failure">
      {message}
    </p>
  ) : null;
}

export function Warnings({ messages }: { messages: string[] }) {
  return messages.length > 0 ? (
    <ul class="notice warning">
      {messages.map((message) => (
        <li key={message}>{message}</li>
      ))}
    </ul>
  ) : null;
}

/** Stands in for an answer that has not come. */
export function Pending({ error, children = 'Loading…' }: { error?: string; children?: string }) {
  return error ? <Failure message={error} /> : <p class="placeholder">{children}</p>;
}

export function Missing({ what }: { what: string }) {
  return (
    <p class="placeholder">
      There is no such {what}. It may have been deleted. <Link href="/">See all networks and runs.</Link>
    </p>
  );
}
