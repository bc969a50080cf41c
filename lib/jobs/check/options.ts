import { inputError } from '../../base/diagnostic.js';
import type { CompareOptions } from '../../judge/changes.js';
import { configOf, type Config } from '../../project/config.js';
import { ENTRY_FORM, parseEntry, type Entry } from '../../project/entries.js';
import type { Conditional, FailOn } from '../../project/settings.js';
import type { GeneratorRelease } from '../../qemu/generator-releases.js';
import { Parts } from './verify/parts.js';

/** What is given here wins over the configuration. */
export interface CheckOptions extends CompareOptions {
  /** Further entry types, each as `--entry` takes it. */
  readonly entries?: readonly string[];
  /** A schema argument. What is no break against it is excused as `unreleased`. */
  readonly released?: string;
  /** Also runs the review rules, on what the change touches. */
  readonly review?: boolean;
  readonly failOn?: FailOn;
  readonly conditional?: Conditional;
  /** For a branch or for patches: a break fails even if a later step takes it back. */
  readonly eachCommit?: boolean;
  /** True unless it is set. */
  readonly verify?: boolean;
  /** The release whose outputs verification makes. */
  readonly qemu?: GeneratorRelease;
  /** Makes a new break of the rules of naming and docs fail. */
  readonly strict?: boolean;
  /** Gives each changed generated file a unified diff. */
  readonly diff?: boolean;
  /** Is given each generated file of each side. */
  readonly emit?: ((side: 'old' | 'new', path: string, text: string) => void) | undefined;
  readonly oldVersion?: string;
  readonly newVersion?: string;
}

/** Options whose `config` holds all that they and a preset say. */
export type Settled = CheckOptions & {
  readonly config: Config;
  /** The generated output that the steps and roots of the run share. */
  readonly parts: Parts;
};

function entryFrom(text: string): Entry {
  const entry = parseEntry(text);
  if (!entry) throw inputError('usage', `an entry is ${ENTRY_FORM}; not '${text}'`);
  return entry;
}

export function settle(options: CheckOptions): Settled {
  const { entries = [] } = options;
  const base = configOf(options);
  const config: Config = {
    ...base,
    entries: [...(base.entries ?? []), ...entries.map(entryFrom)],
    failOn: options.failOn ?? base.failOn,
    conditional: options.conditional ?? base.conditional,
    strict: options.strict ?? base.strict,
    review: options.review ?? base.review,
    devices: options.devices ?? base.devices,
  };
  return { ...options, config, parts: new Parts({ builtins: true, qemu: options.qemu }) };
}
