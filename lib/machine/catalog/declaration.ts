// What a source tree tells of a name, and a binary does not.
import type { Condition } from '../../base/condition/formula.js';
import type { Location } from '../../base/diagnostic.js';

export interface Declaration {
  /** Where the name is written, or the macro that makes it. */
  readonly at: Location;
  readonly needs: Needs;
}

/** What a build of the catalog's target must have for a name to be there. */
export interface Needs {
  /** Over the host's options, such as `CONFIG_SPICE`: from `#if`, the build files, and what `devices` depend on. */
  readonly options: Condition;
  /** The switches of the device configuration that compile its file, such as `CONFIG_QXL`. */
  readonly devices: readonly string[];
  /** As Meson calls them, such as `usbredir`. */
  readonly libraries: readonly string[];
  /** Such as `hw-display-qxl`, where a build with modules makes one of its file. */
  readonly module: string | null;
}

export interface PropertyDeclaration extends Declaration {
  /** The type that adds it: the owner, an ancestor, or the device inside a proxy. */
  readonly by: string;
  /** False if it has no setter. */
  readonly isWritable: boolean;
  /** The default as written, where it could not be evaluated. `default` is then undefined. */
  readonly unreadDefault?: string;
}

export interface DeclaredOption extends Declaration {
  readonly takesArgument: boolean;
  /** Whether `-help` shows it. */
  readonly isListed: boolean;
}

/** A command of the human monitor. */
export interface DeclaredCommand extends Declaration {
  /** For a short form such as `q`, the longest name; else its own. */
  readonly name: string;
  /** Its `args_type`. */
  readonly parameters: string;
  readonly isPreconfig: boolean;
}

/** A default that machine types set, mostly to keep what an older release had. */
export interface CompatEntry {
  readonly driver: string;
  readonly property: string;
  readonly value: string;
  readonly at: Location;
  /** The array that has it, such as `hw_compat_8_0`. */
  readonly array: string;
  /** The machine types of the target that apply it, and in which no later entry overrides it. It may be none, and is no alias. */
  readonly machines: readonly string[];
}

/** A place that may declare something, and whose names the catalog lacks. */
export interface Unread {
  readonly at: Location;
  /** `computed`: the name is known only as the program runs. `unreadable`: the C is broken, or past a limit. */
  readonly kind: 'computed' | 'unreadable';
  /** Such as `a property of 'e1000'`. */
  readonly what: string;
  readonly why: string;
  /** Where a change has brought it: the files whose names NEW may seem to lack, from the top of the tree. */
  readonly spoils: readonly string[];
}

export interface SourceFacts {
  /** Every option, with one dash. `Catalog.options` has the same names. */
  readonly options: ReadonlyMap<string, DeclaredOption>;
  /** The keys of each of `Catalog.groups`. */
  readonly keys: ReadonlyMap<string, ReadonlyMap<string, Declaration>>;
  /** Such as `quit`, `q` and `info pci`. */
  readonly monitor: ReadonlyMap<string, DeclaredCommand>;
  /** The entries of the table of devices' aliases. */
  readonly aliases: ReadonlyMap<string, Declaration>;
  /** The reason that a deprecated machine type or CPU model gives, by the name of its type. */
  readonly deprecations: ReadonlyMap<string, string>;
  /** Versioned machine types that are still declared, and that `VERSION` has put past their life. */
  readonly expired: ReadonlyMap<string, Declaration>;
  /** Of all the target's machine types, whatever part of the tree the catalog covers. With `property`, only its entries, which is much faster. */
  compat(property?: string): readonly CompatEntry[];
  /** Of the whole target too. */
  hasVersionedMachines(): boolean;
  /** Whether the target's code surely makes a model of a name that `cpuModels` lacks, such as a former one. */
  takesCpuModel(name: string): boolean;
  /** The files that register a type, its ancestors and the types whose properties it takes over. */
  filesOf(type: string): readonly string[];
}
