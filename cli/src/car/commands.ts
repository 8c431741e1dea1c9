import type { Command } from 'commander';

export const carCommands: Command[] = [];
