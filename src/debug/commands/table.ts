import { UserError } from '../../common/errors.js';
import type { Debugger } from '../debugger.js';
import { Arguments } from './arguments.js';
import type { Command } from './command.js';
import { DATA_COMMANDS } from './data.js';
import { RUN_COMMANDS } from './run.js';
import { SOURCE_COMMANDS } from './source.js';

export const COMMANDS: readonly Command[] = [
  ...RUN_COMMANDS,
  ...SOURCE_COMMANDS,
  ...DATA_COMMANDS,
  { names: ['help', '?'], arguments: '', help: 'list the commands', prepare: () => commandHelp },
];

export const COMMAND_NOTES: readonly string[] = [
  'Numbers are hex, but a COUNT is decimal. A RANGE is ADDR or ADDR-ADDR.',
  'An ADDR may be a name, or a line as FILE:LINE or :LINE.',
  'A COND is like  x == 3 && [80] != 0 && flag_c  where [80] is the byte at 80.',
];

function commandHelp(): string[] {
  return [
    ...COMMANDS.map(
      ({ names, arguments: args, help }) => `${`${names.slice(0, 2).join(', ')} ${args}`.padEnd(27)} ${help}`,
    ),
    ...COMMAND_NOTES,
  ];
}

/** Runs one line, whose answers go to the debugger's `say`. A faulty line throws a `UserError` and does nothing. */
export function runCommand(debug: Debugger, line: string): void {
  const [, name = '', rest = ''] = /^\s*(\S+)\s*(.*?)\s*$/.exec(line) ?? [];
  const command = COMMANDS.find(({ names }) => names.includes(name.toLowerCase()));
  if (!command) throw new UserError(`"${name}" is not a debugger command`, {}, '"help" lists them');
  const args = new Arguments(
    rest,
    debug.inspector,
    `${command.names[0]} ${command.arguments}`.trim(),
    () => debug.currentLine().file,
  );
  const perform = command.prepare(args, debug);
  if (!args.atEnd) throw args.misuse();
  for (const answer of perform() ?? []) debug.say(answer);
}
