import type { Command } from 'commander';

export const filesCommands: Command[] = [];
