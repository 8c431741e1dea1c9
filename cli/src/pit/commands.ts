import type { Command } from 'commander';

export const pitCommands: Command[] = [];
