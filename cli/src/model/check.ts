import { checkModel } from '@pitwall/models/node/check-model';
import { formatProblem } from '@pitwall/models/text/problem';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function check(files: string[], flags: { car?: string; topics?: string }): void {
  const model = checkModel({ files, flags });
  for (const warning of model.warnings) console.error(formatProblem(warning));
  const { name, messages, channels, alarms, parameters } = model.car.description;
  const parts = [
    counted(messages.length, 'message'),
    counted(channels.length, 'channel'),
    counted(alarms.length, 'alarm'),
    counted(parameters.flatMap((group) => group.parameters).length, 'parameter'),
  ];
  console.log(`Settings: ${model.files.join(', ') || 'no file'}`);
  console.log(`Car: ${name}, with ${parts.join(', ')}`);
  console.log(`Topics: ${model.tree.topics.length}, for ${counted(model.tree.roles.length, 'role')}`);
  console.log(`No errors, ${counted(model.warnings.length, 'warning')}.`);
}
