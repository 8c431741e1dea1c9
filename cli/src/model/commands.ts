import type { Command } from 'commander';

export const modelCommands: Command[] = [];
