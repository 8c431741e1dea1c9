#!/usr/bin/env node
import { describeFailure } from './failure.ts';
import { program } from './program.ts';

function fail(error: unknown): never {
  console.error(describeFailure(error));
  process.exit(1);
}

// `pitwall decode … | head` closes the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => (error.code === 'EPIPE' ? process.exit(0) : fail(error)));

await program.parseAsync().catch(fail);
