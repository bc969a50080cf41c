import type { Argv, Options } from 'yargs';
import {
  didYouMean,
  inputError,
  GENERATOR_RELEASES,
  loadConfig,
  OTHERS,
  PRESETS,
  type BuildOptions,
  type Config,
  type InputError,
} from '../lib/index.js';
import { showProgress } from './terminal.js';

/** A flag that may be given several times, with one value each. */
export const REPEATABLE = { type: 'string', array: true, nargs: 1 } as const;
export const ONE_VALUE = { type: 'string', nargs: 1, coerce: last<string> } as const;

/** Where a flag of one value is repeated, the last wins. */
function last<T>(value: T | T[]): T {
  return Array.isArray(value) ? value.at(-1)! : value;
}

export function oneOf<T extends string>(
  choices: readonly T[],
  describe: string,
): { type: 'string'; nargs: 1; choices: readonly T[]; describe: string; coerce: (value: T | T[]) => T } {
  return { type: 'string', nargs: 1, choices, describe, coerce: last };
}

export const SCHEMA =
  'A root file, a folder, REV, REV:PATH, a saved query-qmp-schema reply, a release such as qemu@9.2, or -';

/** For the jobs that cannot do with a dump. */
export const SOURCE = {
  type: 'string',
  demandOption: true,
  describe: 'A root file, a folder, REV, REV:PATH, or -',
} as const;

export const BUILD_OPTIONS = {
  define: { ...REPEATABLE, alias: 'D', group: 'Builds:', describe: 'Take a symbol as defined' },
  undefine: { ...REPEATABLE, alias: 'U', group: 'Builds:', describe: 'Take a symbol as not defined' },
  'config-header': {
    ...REPEATABLE,
    group: 'Builds:',
    describe: "Take symbols from a C header's #define and #undef lines",
  },
  others: { ...oneOf(OTHERS, 'What the symbols not named are'), group: 'Builds:' },
} as const satisfies Record<string, Options>;

type BuildFlags = Pick<BuildOptions, 'define' | 'undefine' | 'others'> & { configHeader?: string[] };

export function buildOptions({ define, undefine, configHeader, others }: BuildFlags): BuildOptions {
  return { define, undefine, configHeaders: configHeader, others };
}

export const BINARY_OPTIONS = {
  binary: { ...REPEATABLE, describe: 'Also ask this installed QEMU, for its own target' },
  timeout: {
    ...ONE_VALUE,
    coerce: (value: string | string[]) => Number(last(value)),
    describe: 'The seconds without an answer from QEMU that count as a hang (default: 10)',
  },
} as const satisfies Record<string, Options>;

export const CONFIG_OPTION = {
  config: { ...ONE_VALUE, describe: 'The configuration file, in place of the nearest qapi-compat.json' },
} as const satisfies Record<string, Options>;

export const DEVICE_OPTIONS = {
  devices: {
    type: 'boolean',
    describe:
      'Also compare options, devices, machine types and CPU models, in source or binaries (default: for two captures or built-in releases)',
  },
  target: {
    ...ONE_VALUE,
    describe: 'Whose devices a built-in release has, such as aarch64 (default: x86_64)',
  },
} as const satisfies Record<string, Options>;

export const PRESET_OPTION = {
  preset: oneOf(
    PRESETS,
    "Take upstream QEMU's roots, entry types and policy; qemu-full also looks outside the schema",
  ),
} as const;

export const QEMU_OPTION = {
  qemu: oneOf(GENERATOR_RELEASES, "Make the outputs of this release's generator (default: 10.2)"),
} as const;

/** For the commands that take both a configuration and builds. */
export const PROJECT_OPTIONS = { ...CONFIG_OPTION, ...BUILD_OPTIONS } as const;

export function projectOptions(args: BuildFlags & { config?: string }): BuildOptions & { config: Config } {
  return { ...buildOptions(args), config: loadConfig(args.config) };
}

export function withOldAndNew<T>(yargs: Argv<T>): Argv<T & { old: string; new: string }> {
  return yargs.positional('old', { type: 'string', demandOption: true, describe: SCHEMA }).positional('new', {
    type: 'string',
    demandOption: true,
    describe: 'The later version, given in the same way',
  });
}

export function usageError(message: string): InputError {
  return inputError('usage', message);
}

const OUTPUT_OPTIONS = {
  output: { ...REPEATABLE, group: 'Output:', describe: 'Also write a report, given as FORMAT=FILE' },
  verbose: { type: 'boolean', alias: 'v', group: 'Output:', describe: 'List what is otherwise counted' },
} as const satisfies Record<string, Options>;

/** For the gates, which can write several reports at once. */
export function reportOptions<Format extends string>(
  formats: readonly Format[],
): typeof OUTPUT_OPTIONS & { format: ReturnType<typeof oneOf<Format>> & { group: string } } {
  return {
    format: { ...oneOf(formats, 'What goes to standard output (default: text)'), group: 'Output:' },
    ...OUTPUT_OPTIONS,
  };
}

/** The values of `--output`. */
export function readOutputs<Format extends string>(
  texts: readonly string[] = [],
  formats: readonly Format[],
): { format: Format; path: string }[] {
  return texts.map((text) => {
    const [, name, path] = /^([^=]*)=(.+)$/s.exec(text) ?? [];
    if (name === undefined || path === undefined)
      throw usageError(`--output takes FORMAT=FILE, such as html=report.html; not '${text}'`);
    const format = formats.find((each) => each === name);
    if (!format)
      throw usageError(
        `there is no format '${name}'${didYouMean(name, formats) || `; there are ${formats.join(', ')}`}`,
      );
    return { format, path };
  });
}

export function showRelease(done: number, total: number, release: string): void {
  showProgress(`Reading ${release} (${done + 1} of ${total})`);
}

export function showMessages(count: number): void {
  showProgress(`${count} messages read`);
}
