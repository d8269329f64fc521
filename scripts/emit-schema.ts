// Writes schema/schema.graphql from the code. With --check it writes nothing, and fails if that file is stale.
import { readFileSync, writeFileSync } from 'node:fs';
import { printSchema } from 'graphql';
import { schema } from '../src/api/schema/schema.ts';

const file = new URL('../schema/schema.graphql', import.meta.url);
const text = `${printSchema(schema)}\n`;

if (!process.argv.includes('--check')) {
  writeFileSync(file, text);
} else if (readFileSync(file, 'utf8') !== text) {
  console.error('schema/schema.graphql is stale. Run `npm run schema`.');
  process.exitCode = 1;
}
