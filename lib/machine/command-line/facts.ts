// What a command line says as a whole.
import { MACHINE_OPTIONS } from '../../qemu/option-syntax.js';
import type { CommandLine } from './options.js';
import { settingsIn, valueOf, type Setting } from './settings.js';
import { isUnknown } from './word.js';

/** Nothing can add an option to it. */
export function isComplete({ options, variables, isPartial }: CommandLine): boolean {
  return !isPartial && variables.length === 0 && !options.some(({ name }) => name === '-readconfig');
}

/** Of all the options that have one of some names, in their order. */
export function settingsOf(
  { options }: CommandLine,
  names: readonly string[],
  impliedKey?: string,
): Setting[] {
  return options.flatMap(({ name, argument }) =>
    names.includes(name) ? settingsIn(argument ?? '', impliedKey) : [],
  );
}

const machines = new WeakMap<CommandLine, string | null>();

/** The last machine type that it names. Empty if it leaves that to QEMU, and null if there is no telling. */
export function machineNamedIn(line: CommandLine): string | null {
  if (!machines.has(line)) {
    const settings = settingsOf(line, MACHINE_OPTIONS, 'type');
    const isOpen = !isComplete(line) || settings.some(({ key }) => isUnknown(key));
    machines.set(line, valueOf(settings, 'type') ?? (isOpen ? null : ''));
  }
  return machines.get(line)!;
}
