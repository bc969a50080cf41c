/** Up to 2.7, the monitor's commands were registered in this file, and some were in no schema. */
export const COMMAND_TABLE = 'qmp-commands.hx';

export function commandsInTable(text: string): string[] {
  return [...text.matchAll(/^\s*\.name\s*=\s*"([\w-]+)"/gm)].map(([, name]) => name!);
}
