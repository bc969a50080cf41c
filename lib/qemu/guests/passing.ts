// How the programs that start QEMU for their users hand a setting on.

/** What some settings must match, by their paths. One that is left out is empty. */
export type Condition = Readonly<Record<string, RegExp>>;

/**
 * A setting that becomes an option of QEMU's. A path has the names of elements, attributes or keys, with `/` between.
 * A name that ends in `*` may stand there any number of times.
 */
export interface Passing {
  /** What there may be several of, such as a disk. The other paths start there, unless they start with `/`. */
  readonly each?: string;
  /** Empty for the thing itself. */
  readonly value: string;
  /** The option, with `$` for the value. `$` alone hands the value on as words. */
  readonly gives: string;
  /** Nothing else that the tool gives QEMU bears on this option. */
  readonly isWhole?: true;
  /** The value is a list of lists. Each has an option, and then the pieces of its argument. */
  readonly hasRows?: true;
  /** The parts of the value that are handed on, if not all of it. It is global. */
  readonly parts?: RegExp;
  /** QEMU's names for the values. Null is for one that gives nothing to judge. Any other value is not known. */
  readonly names?: Readonly<Record<string, string | null>>;
  /** With `names`, any other value is handed on as it is. */
  readonly isOpen?: true;
  /** The value is looked up in whatever case it is written: in `names`, or else among the CPU models. */
  readonly isCaseless?: true;
  /** Each that holds changes the name, in their order. An empty name gives nothing. */
  readonly variants?: readonly Variant[];
  readonly when?: Condition;
}

/** One setting gives another device on another machine or bus. */
export interface Variant {
  readonly when: Condition;
  readonly from: RegExp;
  readonly to: string;
}

/** Settings that a tool writes into an element of another's configuration. */
export interface Restatement {
  /** What there may be several of. Each gives one element. */
  readonly each?: string;
  readonly element: string;
  /** By the path of a setting, its path in the element. */
  readonly settings: Readonly<Record<string, string>>;
  /** What the element always has, by path. */
  readonly fixed?: Readonly<Record<string, string>>;
  readonly when?: Condition;
}

export interface Tool {
  /** If it writes another tool's configuration, how. All other paths are then in that. */
  readonly restates?: readonly Restatement[];
  /** Otherwise the guest is not QEMU's. */
  readonly when?: Condition;
  /** The path of the setting that names the guest's architecture. */
  readonly architecture?: string;
  /** That of the one that names the emulator. */
  readonly emulator?: string;
  /** What it starts if that is left out, on any host. */
  readonly usualEmulator?: string;
  readonly passings: readonly Passing[];
}

export const WORDS = '$';
