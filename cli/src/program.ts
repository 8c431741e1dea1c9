import { Command } from 'commander';
import { version } from '../../package.json';
import { carCommands } from './car/commands.ts';
import { controlCommands } from './control/commands.ts';
import { filesCommands } from './files/commands.ts';
import { modelCommands } from './model/commands.ts';
import { pitCommands } from './pit/commands.ts';

/** Each `commands.ts` holds only arguments and help, and imports a command's code when it runs. */
const groups: Record<string, Command[]> = {
  'In the pit:': pitCommands,
  'On the car:': carCommands,
  'Running a session:': controlCommands,
  'Logs and exports:': filesCommands,
  'Your model:': modelCommands,
};

export const program = new Command('pitwall')
  .description('Telemetry from the car to the pit wall.')
  .version(version)
  .showHelpAfterError('Add --help to see the usage.');

for (const [heading, commands] of Object.entries(groups)) {
  for (const command of commands) program.addCommand(command.copyInheritedSettings(program).helpGroup(heading));
}
