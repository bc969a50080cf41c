import type { Term } from '../../../qemu/retirements/retirement.js';
import type { Version } from '../../../qemu/version.js';

/** Each with its heading. */
export const CAUSES = {
  removed: 'removed',
  deprecated: 'deprecated',
  'too-old': 'this QEMU is too old',
  'other-target': 'another target',
  'other-owner': 'it belongs to something else',
  'not-built': 'not built, or not installed',
  vendor: "a vendor's name",
  typo: 'a typing mistake',
  'no-bus': 'the machine has no such bus',
  'changed-default': 'a changed default',
  disabled: 'turned off',
  unnamed: 'the line does not tell',
  none: 'none that qapi-compat knows',
} as const;

export interface Diagnosis {
  readonly cause: keyof typeof CAUSES;
  /** The line itself, or the emulator that was asked, leaves no other cause. */
  readonly isCertain: boolean;
  /** Whole sentences, with what is typed in backquotes. */
  readonly text: string;
  /** The one thing to do next. */
  readonly step: string;
}

/** A diagnosis, with a number that is larger the likelier it is. */
export interface Weighed extends Diagnosis {
  readonly weight: number;
  /** For a typing mistake, what may have been meant. */
  readonly near?: readonly string[];
}

export function likely(cause: Diagnosis['cause'], text: string, step: string, weight = 1): Weighed {
  return {
    cause,
    isCertain: false,
    text: text.replace(/^[a-z]/, (first) => first.toUpperCase()),
    step,
    weight,
  };
}

export const certain = (diagnosis: Weighed): Weighed => ({ ...diagnosis, isCertain: true });

/** A program that was asked. */
export interface Installed {
  /** As it was given. */
  readonly program: string;
  readonly version: Version | null;
  readonly target: string | null;
  /** Null if it does not tell. */
  readonly has: (term: Term) => boolean | null;
  /** The names, or the values, that it has where the term would stand. */
  readonly namesBeside: (term: Term) => readonly string[];
}

/** What is known of the QEMU that printed a line. */
export interface Printer {
  readonly target: string | null;
  readonly version: Version | null;
  /** It has the name that a vendor gives its own, smaller build. */
  readonly isVendors: boolean;
  /** The first and the last release that word the line so. */
  readonly from?: string | undefined;
  readonly until?: string | undefined;
  /** The wording shows that the name is missing from the program's own file, and not from a module. */
  readonly isOfSchema?: boolean | undefined;
  /** Those that may be it. */
  readonly binaries: readonly Installed[];
}

export function describeInstalled({ program, version, target }: Installed): string {
  const facts = [version && `QEMU ${version.major}.${version.minor}.${version.micro}`, target].filter(
    Boolean,
  );
  return facts.length > 0 ? `${program} (${facts.join(' for ')})` : program;
}
