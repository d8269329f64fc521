import { MEBIBYTE } from '../../../formats/limits.ts';

/** What one client may ask for. docs/security.md states each. */
export const REQUEST_LIMITS = {
  bodyBytes: 8 * MEBIBYTE,
  webSocketMessageBytes: MEBIBYTE,
  queryCharacters: 100_000,
  /** Validation takes time in the square of this. */
  selections: 1000,
  depth: 20,
  cost: 5_000_000,
  listedObjects: 1_000_000,
  operationsPerWebSocket: 100,
  subscriptionsPerAddress: 2000,
};
