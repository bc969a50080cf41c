import type { ArgumentsCamelCase, Argv } from 'yargs';

/** Adds one command to the parser. */
export type Command = (yargs: Argv) => Argv;

export function defineCommand<T>(
  usage: string,
  description: string,
  builder: (yargs: Argv) => Argv<T>,
  run: (args: ArgumentsCamelCase<T>) => void,
): Command {
  return (yargs) =>
    yargs.command(usage, description, builder, (args) => {
      throw new Chosen(() => run(withDashes(args)));
    });
}

/** Thrown out of yargs, which would otherwise go on to lay out a help text that nobody asked for. */
export class Chosen extends Error {
  constructor(readonly job: () => void) {
    super();
  }
}

/** Short switches, then a short flag that takes a value, then that value: `-obuild`, `-bpqga-`, `-DCONFIG_VNC`. */
const ATTACHED = /^-([buv]*)([opDU])=?(.+)$/s;

/** yargs would read each letter of an attached value as one more flag. */
export function detachValues(args: readonly string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.flatMap((argument, index) => {
    const [, switches, flag, value] = (index < end && ATTACHED.exec(argument)) || [];
    if (value === undefined) return argument;
    return [
      ...(switches ? [`-${switches}`] : []),
      ...(value.startsWith('-') ? [`--${flag}=${value}`] : [`-${flag}`, value]),
    ];
  });
}

/** yargs loses a lone `-` that is a positional argument, so it goes through the parser as this. No argument can hold a NUL. */
const DASH = '\0-';

export function hideDashes(args: readonly string[]): string[] {
  return args.map((argument) => (argument === '-' ? DASH : argument));
}

export function showDashes(text: string): string {
  return text.replaceAll(DASH, '-');
}

function withDashes<T extends object>(args: T): T {
  const restore = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(restore) : value === DASH ? '-' : value;
  return Object.fromEntries(Object.entries(args).map(([key, value]) => [key, restore(value)])) as T;
}
