// How the programs that start QEMU for their users hand a setting on.

/** A setting that becomes an option of QEMU's. A path has the names of elements, attributes or keys, with `/` between. */
export interface Passing {
  /** What there may be several of, such as a disk. The other paths start there. */
  readonly each?: string;
  /** Empty for the thing itself. */
  readonly value: string;
  /** The option, with `$` for the value. `$` alone hands the value on as words. */
  readonly gives: string;
  /** The parts of the value that are handed on, if not all of it. It is global. */
  readonly parts?: RegExp;
  /** QEMU's names for the values. Null is for one that gives nothing to judge. Any other value is not known. */
  readonly names?: Readonly<Record<string, string | null>>;
  /** With `names`, any other value is handed on as it is. */
  readonly isOpen?: true;
  /** What the settings around it must match. One that is left out is empty. */
  readonly when?: Readonly<Record<string, RegExp>>;
}

export interface Tool {
  /** The path of the setting that names the guest's architecture. */
  readonly architecture?: string;
  /** That of the one that names the emulator. */
  readonly emulator?: string;
  readonly passings: readonly Passing[];
}

export const WORDS = '$';
