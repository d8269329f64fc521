#!/usr/bin/env node
import { failureLine } from './failure.ts';
import { createProgram } from './program.ts';
import { note } from './terminal/text.ts';

// Otherwise graphql, which the commands load later, adds slow checks meant for its own developers.
process.env.NODE_ENV ??= 'production';

// A reader that leaves early, such as `head`, must not stop a search or a server.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

try {
  await createProgram().parseAsync();
} catch (error) {
  note(`error: ${failureLine(error)}`);
  if (process.env.HEADWISE_LOG_LEVEL === 'debug') console.error(error);
  process.exitCode = 1;
}
