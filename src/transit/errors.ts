export type ErrorCode =
  'BAD_INPUT' | 'NOT_FOUND' | 'INFEASIBLE' | 'TOO_LARGE' | 'UNAUTHENTICATED' | 'FORBIDDEN';

/** An error whose message is written for the user. Any other error is a fault, and is masked. */
export class HeadwiseError extends Error {
  override readonly name = 'HeadwiseError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

export const badInput = (message: string) => new HeadwiseError('BAD_INPUT', message);
export const notFound = (message: string) => new HeadwiseError('NOT_FOUND', message);
export const infeasible = (message: string) => new HeadwiseError('INFEASIBLE', message);
export const tooLarge = (message: string) => new HeadwiseError('TOO_LARGE', message);
