// Loading and running yargs would take a tenth of a check. This reads the plainest command lines from the same
// definitions, and leaves all others to yargs: help, mistakes, and whatever has a second reading.
import type { Argv, Options } from 'yargs';
import type { Command, Invocation } from './command.js';

function optionsOf({ builder }: Command): Record<string, Options> {
  const options: Record<string, Options> = {};
  const recorder = {
    usage: () => recorder,
    example: () => recorder,
    positional: () => recorder,
    options: (more: Record<string, Options>) => (Object.assign(options, more), recorder),
  };
  builder(recorder as unknown as Argv);
  return options;
}

const camelCase = (name: string): string =>
  name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
const isPlain = (text: string | undefined): text is string =>
  /^[\w./][\w./:=^~@+-]*$/.test(text ?? '') && !/^(?:true|false|help)$/.test(text!);

export function parseQuickly(
  commands: readonly Command[],
  [name, ...args]: readonly string[],
): Invocation | null {
  const command = commands.find(({ usage }) => usage.startsWith(`${name} `) && !name!.includes(' '));
  if (!command || command.usage.includes('..')) return null;
  const slots = command.usage.split(' ').slice(1);
  const options = Object.entries(optionsOf(command));
  const values: Record<string, unknown> = {};
  while (args.length > 0) {
    const argument = args.shift()!;
    if (isPlain(argument) && slots.length > 0) {
      values[slots.shift()!.slice(1, -1)] = argument;
      continue;
    }
    const [, negated, long, short] = /^(?:--(no-)?([a-z][a-z-]+)|-([A-Za-z]))$/.exec(argument) ?? [];
    const [flag, option] =
      options.find(([key, { alias }]) => key === long || (short && [alias].flat().includes(short))) ?? [];
    if (flag === undefined || !option) return null;
    const key = camelCase(flag);
    const value = option.type === 'boolean' ? !negated : args.shift();
    if (
      typeof value !== 'boolean' &&
      (negated || !isPlain(value) || option.choices?.includes(value) === false)
    )
      return null;
    if (key in values && !option.array) return null;
    values[key] = option.array ? [...((values[key] as unknown[] | undefined) ?? []), value] : value;
  }
  for (const [flag, option] of options) if ('default' in option) values[camelCase(flag)] ??= option.default;
  return slots.some((slot) => slot.startsWith('<')) ? null : { command, values };
}
