import type { Location } from '../base/diagnostic.js';
import type { Json } from '../base/json/value.js';
import type { Commit } from '../project/git/repository.js';
import type { Level } from '../project/settings.js';
import type { Direction } from '../wire/model.js';
import type { Dates } from '../releases/life/wording.js';

export type Excuse = 'deprecated' | 'unstable' | 'unreleased' | 'kept-for-old-machines' | 'waived';

/** How one command or event is affected. */
export interface Use {
  readonly entity: string;
  readonly path: string;
  /** The builds in which it is; null for all. */
  readonly when: string | null;
  readonly excuse: Excuse | null;
}

/** A message that is valid on one side and not on the other. */
export interface Witness {
  readonly entity: string;
  /** The symbols that are on; all others are off. */
  readonly defines: readonly string[];
  /** For a device: the type of a bus that the machine may lack, and that must then be added. */
  readonly bus?: string;
  readonly message: Json;
  /** The side on which it is valid, and what the other side has against it. */
  readonly validIn: 'old' | 'new';
  readonly fault: string;
}

/** One root cause, however many commands and events reach it. */
export interface Finding {
  readonly rule: string;
  readonly level: Level;
  readonly direction: Direction;
  /** Null for a change of a return type itself. */
  readonly name: string | null;
  readonly message: string;
  readonly fingerprint: string;
  readonly old: Location;
  readonly new: Location;
  readonly uses: readonly Use[];
  readonly witness: Witness | null;
  /** Whether it fails the gate. */
  readonly fails: boolean;
  /** A break that a build with every symbol on does not have. */
  readonly conditional: boolean;
  /** The side that shows the change best, and its line; a dump has no line to show. */
  readonly source: { readonly side: 'old' | 'new'; readonly text: string | null };
  /** The builds in which some use lacks an excuse, whichever builds were named; null for all, and if none does. */
  readonly when?: string | null;
  /** For a change of type: the new one, in words that waivers keep. */
  readonly to?: string;
  /** Outside the schema: the targets whose emulators are affected. */
  readonly targets?: readonly string[];
  /** Outside the schema: what an excuse rests on, or why a name is missing. */
  readonly basis?: string;
  /** What the author of the change can do, where the rule's advice does not fit. */
  readonly remedy?: string;
  /** Where the excuse `unreleased` is off: the uses that are no break against the last release. */
  readonly unreleased?: { readonly release: string; readonly entities: readonly string[] };
  /** What a client can use instead, as the doc comment has it. */
  readonly advice: string | null;
  /** For a removal across skipped releases, or towards an older one: what the release tags say. */
  readonly history?: Dates;
  /** What it was probably renamed to. */
  readonly likelyRename: string | null;
  /** Set where a deprecation would excuse it, but for the grace period. */
  readonly grace: string | null;
  /** The reason that a waiver gives. */
  readonly waiver: string | null;
  /** With `--each-commit`: the commit that brings it (null for the work tree), and any that takes it back. */
  readonly commit?: Commit | null;
  readonly undoneBy?: Commit | null;
}

export function isExcused({ uses }: Pick<Finding, 'uses'>): boolean {
  return uses.every(({ excuse }) => excuse !== null);
}
