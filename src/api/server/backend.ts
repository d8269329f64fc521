import type { GraphQLSchema } from 'graphql';
import type { Role } from './guards/tokens.ts';

/** Who sent an operation. */
export interface Caller {
  role: Role;
  address: string;
  /** The server's origin, as this client knows it. */
  origin: string;
  /** Aborted when the client no longer wants the answer. */
  signal: AbortSignal;
}

/** What the transport serves. */
export interface Backend {
  schema: GraphQLSchema;
  createContext(caller: Pick<Caller, 'origin' | 'signal'>): object;
  /** GraphiQL's tabs. */
  examples(): { query: string }[];
  /** Answers an address under /downloads/. */
  download(caller: Caller, path: string): Promise<Response>;
  /** Rejects while the database is out of reach. */
  ping(): Promise<unknown>;
  countRuns(): Promise<Record<string, number>>;
}
