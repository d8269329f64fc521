import { GraphQLError } from 'graphql';
import type { Logger } from 'pino';
import { type ErrorCode, HeadwiseError } from '../../transit/errors.ts';
import type { Metrics } from './metrics.ts';

export type PublicCode = ErrorCode | 'INTERNAL_SERVER_ERROR';

export const HTTP_STATUS: Record<PublicCode, number> = {
  BAD_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  TOO_LARGE: 413,
  INFEASIBLE: 422,
  INTERNAL_SERVER_ERROR: 500,
};

export type PublicError = GraphQLError & { extensions: { code: PublicCode } };

/** Turns anything thrown into what a client may see. Every error leaves the server through it. */
export type Mask = (error: unknown) => PublicError;

function rootCause(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError ? rootCause(error.originalError) : error;
}

function codeOf(error: unknown): PublicCode {
  const cause = rootCause(error);
  if (cause instanceof HeadwiseError) return cause.code;
  if (!(cause instanceof GraphQLError) || cause.extensions.unexpected) return 'INTERNAL_SERVER_ERROR';
  // A scalar that cannot be written into the answer is the resolver's fault, not the client's.
  const inAnswer = error instanceof GraphQLError && error.path && / cannot represent /.test(cause.message);
  return inAnswer ? 'INTERNAL_SERVER_ERROR' : 'BAD_INPUT';
}

export function createMask(log: Logger, metrics: Metrics): Mask {
  return (error) => {
    const code = codeOf(error);
    metrics.errors.inc({ code });
    const { source, positions, path } = error instanceof GraphQLError ? error : ({} as Partial<GraphQLError>);
    let message = error instanceof Error ? error.message : '';
    if (code === 'INTERNAL_SERVER_ERROR') {
      const reference = crypto.randomUUID().slice(0, 8);
      log.error({ err: rootCause(error), reference, path }, 'request failed');
      message = `The server failed. Its log has the cause, under the reference ${reference}.`;
    }
    return Object.assign(new GraphQLError(message, { source, positions, path }), { extensions: { code } });
  };
}
