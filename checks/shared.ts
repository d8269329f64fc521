import { resolve } from 'node:path';

/** A file of the real data, which belongs to its publishers and lives outside the project. */
export const sharedFile = (path: string) =>
  resolve(process.env.HEADWISE_SHARED ?? resolve(import.meta.dirname, '../../shared'), path);
