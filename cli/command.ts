import type { ArgumentsCamelCase, Argv } from 'yargs';

export interface Command {
  readonly usage: string;
  readonly description: string;
  readonly builder: (yargs: Argv) => Argv<unknown>;
  readonly run: (args: object) => void | Promise<void>;
  /** Makes the arguments after its name fit for yargs, where `detachValues` would not. */
  readonly regroup?: (args: readonly string[]) => string[];
}

export function defineCommand<T>(
  usage: string,
  description: string,
  builder: (yargs: Argv) => Argv<T>,
  run: (args: ArgumentsCamelCase<T>) => void | Promise<void>,
): Command {
  return { usage, description, builder, run: run as Command['run'] };
}

/** A command and its arguments, or else the text that was asked for, such as the help. */
export type Invocation = { readonly command: Command; readonly values: object } | string;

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
