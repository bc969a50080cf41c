import { COMMANDS_BEYOND_SCHEMA } from '../../qemu/side-channels.js';
import { allRetirements } from '../../qemu/retirements/all.js';

let commands: ReadonlySet<string> | undefined;

/** Whether any string in a command's arguments may matter, and not only those that a schema lists. */
export function isJudgedByText(command: string | null): boolean {
  commands ??= new Set([
    ...COMMANDS_BEYOND_SCHEMA,
    ...allRetirements()
      .flatMap(({ matchers }) => matchers)
      .flatMap(({ kind, owners = [], values, beside }) =>
        kind === 'argument' && (values ?? beside) ? owners : [],
      ),
  ]);
  return commands.has(command ?? '');
}
