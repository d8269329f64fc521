import { readdirSync, readFileSync } from 'node:fs';

const FOLDER = new URL('../../schema/operations/', import.meta.url);

/** The example operations, in the order in which a newcomer would run them. */
export function exampleOperations(): { name: string; query: string }[] {
  return readdirSync(FOLDER)
    .filter((file) => file.endsWith('.graphql'))
    .sort()
    .map((file) => ({
      name: file.replace('.graphql', ''),
      query: readFileSync(new URL(file, FOLDER), 'utf8'),
    }));
}
