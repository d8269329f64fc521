import { type ExecutionArgs, getOperationAST } from 'graphql';
import { HeadwiseError, tooLarge } from '../../../transit/errors.ts';
import { sizeOf } from './cost.ts';
import { REQUEST_LIMITS } from './limits.ts';
import type { Role } from './tokens.ts';

/** Throws unless this role may run this operation. Every transport calls it after validation. */
export function admit(args: ExecutionArgs, role: Role): void {
  const operation = getOperationAST(args.document, args.operationName);
  if (!operation) return;
  if (operation.operation === 'mutation' && role === 'reader') {
    throw new HeadwiseError('FORBIDDEN', 'The read-only token cannot run mutations.');
  }
  const { depth, cost } = sizeOf(args, operation);
  if (depth > REQUEST_LIMITS.depth) {
    throw tooLarge(`The query is nested ${depth} deep; the limit is ${REQUEST_LIMITS.depth}.`);
  }
  if (cost > REQUEST_LIMITS.cost) {
    throw tooLarge(
      `The query costs ${cost}; the limit is ${REQUEST_LIMITS.cost}. Ask for smaller pages or fewer nested lists.`,
    );
  }
}
