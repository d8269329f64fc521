import type { Operation } from './operation.ts';

export class Unreachable extends Error {
  override message = 'The server cannot be reached.';
}

/** JSON, or a GraphQL multipart request if there is a `file` variable. */
function encode(query: string, variables: object): RequestInit {
  if (!('file' in variables && variables.file instanceof File)) {
    return { headers: { 'content-type': 'application/json' }, body: JSON.stringify({ query, variables }) };
  }
  const body = new FormData();
  body.set('operations', JSON.stringify({ query, variables: { ...variables, file: null } }));
  body.set('map', JSON.stringify({ 0: ['variables.file'] }));
  body.set('0', variables.file);
  return { body };
}

/** Sends a query or a mutation. An error's message is written for the user. */
export async function request<Data, Variables extends object>(
  { query }: Operation<Data, Variables>,
  variables: Variables,
  signal?: AbortSignal,
): Promise<Data> {
  const answer: { data: Data; errors?: { message: string }[] } = await fetch('/graphql', {
    method: 'POST',
    signal,
    ...encode(query, variables),
  })
    .then((response) => response.json())
    .catch(() => Promise.reject(new Unreachable()));
  if (answer.errors) throw new Error(answer.errors[0].message);
  return answer.data;
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
