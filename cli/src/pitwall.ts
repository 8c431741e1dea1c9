#!/usr/bin/env node
import { UserError } from '@pitwall/models/user-error';
import { program } from './program.ts';

// `pitwall decode … | head` closes the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

try {
  await program.parseAsync();
} catch (error) {
  const isSystemError = error instanceof Error && 'syscall' in error;
  console.error(error instanceof UserError || isSystemError ? error.message : error);
  process.exit(1);
}
