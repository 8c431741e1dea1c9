import type { Command } from 'commander';
import { agentCommand } from './agent-command.ts';
import { doctorCommand } from './doctor-command.ts';

export const carCommands: Command[] = [agentCommand, doctorCommand];
