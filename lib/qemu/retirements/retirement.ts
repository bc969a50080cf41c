// A retirement is a written fact: something that QEMU deprecated or began to refuse, and what to use instead.
import type { Kind } from '../timeline/kinds.js';

/** The timeline's kinds of name, and the arguments of a command of the human monitor. */
export type TermKind = Kind | 'hmp-argument';

/** A name that a usage has, as the timeline would be asked for it. */
export interface Term {
  readonly kind: TermKind;
  /** What has the parameter, property or member: `-drive`, `virtio-blk-pci` or `migrate`. Else empty. */
  readonly owner: string;
  /** For a member, its path with no indexes: `capabilities.capability`. */
  readonly name: string;
  /** What it is set to, as text; for an option, its argument. */
  readonly value?: string | undefined;
}

/** What only the whole option, or the whole command line, shows. `lib/machine/history/circumstances.ts` tells each. */
export type Circumstance =
  | 'no-value'
  | 'wrong-topology'
  | 'no-node-memory'
  | 'no-default-audio'
  | 'drive-of-device'
  | 'drive-of-board'
  | 'more-memory-than-fits'
  | 'with-kvm'
  | 'accelerator-of-machine'
  | 'default-machine'
  | 'mistyped-property';

/** The terms that a retirement is about. All that is given must hold. In a name, `*` stands for any text. */
export interface Matcher {
  readonly kind: TermKind;
  readonly owners?: readonly string[];
  readonly names: readonly string[];
  readonly values?: readonly string[] | RegExp;
  /** The values that other keys of the same option, or members of the same object, must have. Empty is for none. */
  readonly beside?: Readonly<Record<string, readonly string[]>>;
  /** Such as `arm` and `riscv`, for a name that means something else on other targets. */
  readonly architectures?: readonly string[];
  /** The same by the emulator's name, such as `microblazeel`. */
  readonly targets?: readonly string[];
  /** The machine type of the command line; empty if it names none. */
  readonly machines?: RegExp;
  readonly when?: Circumstance;
}

export interface Replacement {
  /** As it is typed, with capitals for what the user fills in. */
  readonly use: string;
  /** The first release that takes it. Left out if that is older than the timeline. */
  readonly from?: string;
  /** A whole usage with it, which the conformance run gives to that release. */
  readonly example?: string;
}

/** A change of the text that keeps the meaning exactly. It works from the release of the first replacement. */
export type Rewrite =
  /** The option's name becomes these words. `prefix` goes before its argument, whose commas are then doubled. */
  | {
      readonly of: 'option';
      readonly words: readonly string[];
      readonly prefix?: string;
      readonly keys?: Renames;
      /** With `keys`: the values that can be carried over. */
      readonly values?: Renames;
      /** The new option undoes what these set, or they undo what it sets. The old one did not. */
      readonly clashes?: readonly string[];
    }
  /** The matched setting gets another key or value, or its number a smaller unit. A short form is written out. */
  | { readonly of: 'setting'; readonly key?: Renames; readonly value?: Renames; readonly times?: number };

/** The new name for each old one. */
export type Renames = Readonly<Record<string, string>>;

export interface Retirement {
  readonly id: string;
  /** Such as `option '-no-hpet'`. */
  readonly title: string;
  readonly matchers: readonly Matcher[];
  /**
   * The first release that deprecates it, and the first that refuses it. They are left out where they differ
   * from name to name, and then the timeline has them.
   */
  readonly deprecatedIn?: string;
  readonly removedIn?: string;
  /** The release that took the deprecation back. */
  readonly restoredIn?: string;
  /** QEMU's listings lack it while it works, or still have it once it is refused. So the dates alone decide. */
  readonly isMislisted?: boolean;
  readonly replacements: readonly Replacement[];
  /** Whole sentences of advice beside the replacements, or in place of them. */
  readonly note?: string;
  readonly rewrite?: Rewrite;
  /** The entries of QEMU's manual that it covers, each by some names in its heading. */
  readonly headings: readonly string[];
  /**
   * A whole usage with it, which the conformance run gives to real emulators: a request, a line after `(qemu) `,
   * or a command line. One that starts with an option is for x86_64.
   */
  readonly example?: string;
}

/** Such as "Use `-machine hpet=off` (from 5.2)." */
export function adviceOf({ replacements, note }: Pick<Retirement, 'replacements' | 'note'>): string {
  const uses = replacements.map(({ use, from }) => `\`${use}\`${from ? ` (from ${from})` : ''}`);
  return [uses.length > 0 && `Use ${uses.join(' or ')}.`, note].filter(Boolean).join(' ');
}

/** The names that it is about, each with its kind and owner, and with the value where only some values are meant. */
export function termsOf({ matchers }: Retirement): Term[] {
  return matchers.flatMap(({ kind, owners = [''], names, values }) =>
    owners.flatMap((owner) =>
      names.flatMap((name): Term[] =>
        values === undefined || values instanceof RegExp
          ? [{ kind, owner, name }]
          : values.map((value) => ({ kind, owner, name, value })),
      ),
    ),
  );
}

/** An example as a user would have it in a script or a log. */
export function wholeExample(example: string): string {
  return example.startsWith('-') ? `qemu-system-x86_64 ${example}` : example;
}
