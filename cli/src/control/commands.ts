import type { Command } from 'commander';

export const controlCommands: Command[] = [];
