import type { Location } from '../../base/diagnostic.js';
import type { Topic } from '../../qemu/announcements.js';
import type { When } from '../life/life.js';
import type { Sought } from '../manual/lookup.js';
import type { ManualEntry } from '../manual/manual.js';
import type { Deadline } from './calendar.js';

/** The noun of a mark that is only a message of C. It belongs to the entry that has its name, in whatever way. */
export const WARNING = 'warning';

/** A deprecation in the code: the feature in a schema, or a reason or a warning that C gives. */
export interface Mark {
  readonly sought: Sought;
  /** Such as `member` or `machine type`. */
  readonly noun: string;
  /** With the definition that has it, such as `BlockdevDriver.gluster`. */
  readonly title: string;
  readonly at: Location;
  readonly since: When;
  /** Where a further rule says when it may go, and no entry is needed, as for a versioned machine type. */
  readonly removableFrom?: string;
  /** The commands and events that reach it, or the targets that have it. */
  readonly reachedBy: readonly string[];
  readonly advice: string | null;
  /** The entries on it, where its name alone does not find them: that on its family, for one. */
  readonly find?: (entries: readonly ManualEntry[]) => readonly ManualEntry[];
}

/**
 * `unannounced`: the code marks it, and no entry of the manual names it. `unmarked`: the manual announces it, and the
 * code could mark it and does not. `gone`: the manual still announces it, and the code no longer has it.
 */
export const DISAGREEMENTS = ['unannounced', 'unmarked', 'gone'] as const;
export type Disagreement = (typeof DISAGREEMENTS)[number];

/** One deprecated name, with all that the manual and the code say of it. */
export interface LedgerEntry extends Deadline {
  readonly kind: Topic;
  /** After what has it, as in `eject device`. If an entry of the manual names nothing, its title. */
  readonly name: string;
  /** Only one way to use the name is deprecated, or the name stands only in the entry's text. */
  readonly partial: boolean;
  /** The manual's date, or else the mark's. */
  readonly since: string | null;
  /** It may be older: the oldest release that was read has the mark already. */
  readonly atLeast: boolean;
  /** What to use instead, with names in backquotes. */
  readonly advice: string | null;
  /** The manual's entry: its title without the date, and one sentence of it. */
  readonly announced: {
    readonly title: string;
    readonly summary: string | null;
    readonly at: Location;
  } | null;
  readonly marks: readonly LedgerMark[];
  readonly disagreement: Disagreement | null;
}

export interface LedgerMark {
  readonly kind: string;
  readonly name: string;
  readonly title: string;
  readonly at: Location;
  readonly since: string | null;
  readonly reachedBy: readonly string[];
}

/** What the code has of a name that the manual announces and no mark is on. `unknown`: it was not read, or takes no mark. */
export type Presence = 'markable' | 'absent' | 'unknown';
