// A life in words, and as reports have it. No other place puts a date into a sentence.
import { exactly, releaseAt, type Life, type When } from './life.js';

/** Such as `in 9.1`, `since 8.2 or earlier` or `after 10.2`. Null if nothing is known. */
export function inWords(when: When | null, preposition: 'in' | 'since' = 'in'): string | null {
  switch (when?.certainty) {
    case undefined:
      return null;
    case 'exact':
      return `${preposition} ${when.release}`;
    case 'no-later-than':
      return `${preposition} ${when.release} or earlier`;
    case 'unknown':
      return when.after && `after ${when.after}`;
  }
}

const KEYS = { came: 'addedIn', deprecated: 'deprecatedIn', removed: 'removedIn' } as const;

/** The part of a life that explains an objection or a finding. */
export interface Dates {
  /** The first release that had it deprecated, by its mark or in its description. */
  readonly deprecatedIn: string | null;
  /** The first release without it. */
  readonly removedIn: string | null;
  /** The first release with it, where the side that lacks it is the older one. */
  readonly addedIn: string | null;
  /** Those of the three that are only "no later than". It is left out where all are exact. */
  readonly noLaterThan?: readonly (typeof KEYS)[keyof Life][];
  /** The side that lacks it is the older one: it was not removed, but is still to come. */
  readonly notYet: boolean;
  /** Such as `deprecated in 8.2, removed in 9.1`, or `not yet there; it came in 9.2`. */
  readonly text: string;
}

const VERBS = { came: 'not yet there; it came', deprecated: 'deprecated', removed: 'removed' } as const;

/** For a side that is too old, give `came` alone. */
export function datesOf(life: Pick<Life, 'came'> | Pick<Life, 'deprecated' | 'removed'>): Dates {
  const all = { came: null, deprecated: null, removed: null, ...life };
  const told = 'removed' in life ? (['deprecated', 'removed'] as const) : (['came'] as const);
  const noLaterThan = told.flatMap((step) => (all[step]?.certainty === 'no-later-than' ? KEYS[step] : []));
  const notYet = !('removed' in life);
  return {
    deprecatedIn: releaseAt(all.deprecated),
    removedIn: releaseAt(all.removed),
    addedIn: notYet ? releaseAt(all.came) : null,
    ...(noLaterThan.length > 0 && { noLaterThan }),
    notYet,
    text: told
      .flatMap((step) => (inWords(all[step]) ? `${VERBS[step]} ${inWords(all[step])}` : []))
      .join(', '),
  };
}

/** For a syntax that is known to have come in a release, and that no listing shows. */
export const arrivalIn = (release: string): Dates => datesOf({ came: exactly(release) });

/** One of the dates of a report, as it was before. */
export function whenIn(dates: Dates, step: keyof Life): When | null {
  const release = dates[KEYS[step]];
  if (release === null) return null;
  return { certainty: dates.noLaterThan?.includes(KEYS[step]) ? 'no-later-than' : 'exact', release };
}
