import { badInput } from '../../../transit/errors.ts';
import { isLoopback } from './origins.ts';
import type { Tokens } from './tokens.ts';

/** Refuses settings under which a server would be more open than its owner is likely to think. */
export function checkExposure({ host, token, readToken }: Tokens & { host: string }): void {
  if (token === undefined && !isLoopback(host)) {
    throw badInput(`Set HEADWISE_TOKEN to listen on ${host}: other machines can reach that address.`);
  }
  if (readToken !== undefined && (token === undefined || token === readToken)) {
    throw badInput('HEADWISE_READ_TOKEN needs a HEADWISE_TOKEN that differs from it.');
  }
}
