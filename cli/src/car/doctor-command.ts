import { Command } from 'commander';
import type { DoctorFlags } from './doctor.ts';

export const doctorCommand = new Command('doctor')
  .description('check CAN, GPS, broker, disk and clock, and say how to cure each')
  .argument('[config...]', "the agent's settings files")
  .option('--car <path>', 'as for the agent')
  .option('--vehicle <id>', 'as for the agent')
  .option('--data <dir>', 'as for the agent')
  .option('--mqtt-url <url>', 'as for the agent')
  .option('--json', 'print [{subject, level, text, cure}]')
  .addHelpText('after', '\nIt only listens, so it can run beside the agent. It exits with 1 if it finds a fault.')
  .action(async (files: string[], flags: DoctorFlags) => (await import('./doctor.ts')).runDoctor(files, flags));
