// What the table says of the emulator's options, the human monitor's commands and the guest agent's options.
import { LazyMap } from '../../base/lazy-map.js';
import { memoized } from '../../base/memoized.js';
import { wordsIn } from './format.js';
import { architectureOf } from './releases.js';
import { packagedTable } from './table.js';

export interface OptionFact {
  /** With one dash. */
  readonly name: string;
  readonly takesArgument: boolean;
  /** Whether `-help` shows it. */
  readonly isListed: boolean;
  /** Such as `i386` and `arm`; empty if every target has it. */
  readonly architectures: readonly string[];
  /** The builds that have it, such as `CONFIG_SPICE`; empty for all. */
  readonly condition: string;
}

export const optionFact = memoized(
  ([name, argument, listed, architectures, condition]: readonly string[]): OptionFact => ({
    name: name!,
    takesArgument: argument === 'argument',
    isListed: listed === 'listed',
    architectures: wordsIn(architectures!),
    condition: condition!,
  }),
);

export function isForTarget({ architectures }: OptionFact, target: string | null): boolean {
  if (target === null) return true;
  return architectures.length === 0 || architectures.includes(architectureOf(target));
}

/** An option of the system emulators in a release, for whichever targets. */
export function optionIn(release: string, name: string, table = packagedTable()): OptionFact | undefined {
  const columns = table.one('options', [name], release);
  return columns && optionFact(columns);
}

/** The parameters of a group of `query-command-line-options`, with their types. Undefined if it has none. */
export function parametersIn(
  release: string,
  group: string,
  table = packagedTable(),
): ReadonlyMap<string, string> | undefined {
  if (!table.one('parameters', [group], release)) return undefined;
  return new LazyMap(
    (name) => table.one('parameters', [group, name], release)?.[2],
    () => table.all('parameters', [group], release).map(([, name]) => name!),
  );
}

export interface HmpArgument {
  readonly name: string;
  /** The monitor's code for its type, such as `s`, `i` or `B`. For a flag, `s` if a value follows it, and else empty. */
  readonly kind: string;
  /** Such as `-f`; null for a positional argument. */
  readonly flag: string | null;
  readonly isOptional: boolean;
}

export interface HmpFact {
  /** A subcommand is named as `info block`. */
  readonly name: string;
  /** The longest name of the same command: `quit` for `q`. Null if this is it. */
  readonly aliasOf: string | null;
  readonly arguments: readonly HmpArgument[];
  /** It works before the machine is made. */
  readonly preconfig: boolean;
  /** The builds that have it, such as `TARGET_I386`; empty for all. */
  readonly condition: string;
}

function hmpArgument(text: string): HmpArgument {
  const [name, code] = text.split(':') as [string, string];
  return code.startsWith('-')
    ? { name, kind: code.slice(2), flag: code.slice(0, 2), isOptional: true }
    : { name, kind: code.replace('?', ''), flag: null, isOptional: code.includes('?') };
}

export function hmpCommandIn(release: string, name: string, table = packagedTable()): HmpFact | undefined {
  const [, aliasOf, given, flags, condition] = table.one('hmp', [name], release) ?? [];
  if (condition === undefined) return undefined;
  return {
    name,
    aliasOf: aliasOf || null,
    arguments: wordsIn(given!).map(hmpArgument),
    preconfig: wordsIn(flags!).includes('preconfig'),
    condition,
  };
}

export interface AgentOptionFact {
  /** As it is typed: `--block-rpcs` or `-b`. */
  readonly name: string;
  readonly argument: 'none' | 'required' | 'optional';
  /** The long form of a short option. */
  readonly aliasOf: string | null;
  readonly condition: string;
}

export function agentOptionIn(
  release: string,
  name: string,
  table = packagedTable(),
): AgentOptionFact | undefined {
  const [, argument, aliasOf, condition] = table.one('agent-options', [name], release) ?? [];
  if (condition === undefined) return undefined;
  return { name, argument: argument as AgentOptionFact['argument'], aliasOf: aliasOf || null, condition };
}
