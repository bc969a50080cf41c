// The life of a name: when it came, was deprecated and went. Every date is derived here, whatever was read for it.

/** What one release does with a name. */
export type Availability = 'present' | 'deprecated' | 'absent' | 'unknown';

/** A date, with how sure it is. A release is named as people do: `9.1` for the tag `v9.1.0`. */
export type When =
  | { readonly certainty: 'exact' | 'no-later-than'; readonly release: string }
  /** `after` is the last release by which it is known not to have happened. */
  | { readonly certainty: 'unknown'; readonly after: string | null };

export interface Life {
  readonly came: When;
  /** Null if the last release that has the name does not deprecate it. */
  readonly deprecated: When | null;
  /** Null if no later release is known to lack it. */
  readonly removed: When | null;
}

/** A name through some releases, oldest first. */
export interface Track {
  readonly releases: readonly string[];
  /** It is asked only as far as a date needs, since to read a tag takes time. */
  readonly at: (index: number) => Availability;
  /** Whether a release that has the name could not have shown it as deprecated. */
  readonly hidesMark?: (index: number) => boolean;
}

export const UNDATED: When = { certainty: 'unknown', after: null };

export const exactly = (release: string): When => ({ certainty: 'exact', release });

export const releaseAt = (when: When | null): string | null =>
  when === null || when.certainty === 'unknown' ? null : when.release;

export const isThere = (availability: Availability | undefined): boolean =>
  availability === 'present' || availability === 'deprecated';

/** A date is exact only if the release before it is known to differ. */
function dated({ releases }: Track, index: number, isExact: boolean): When {
  return { certainty: isExact ? 'exact' : 'no-later-than', release: releases[index]! };
}

/** `first` is the first release that is known to have the name. */
export function arrivalAt(track: Track, first: number): When {
  return dated(track, first, first > 0 && track.at(first - 1) === 'absent');
}

/** Since when the release `last` has had the name deprecated without a break. */
export function deprecationUpTo(track: Track, last: number): When | null {
  let first = last + 1;
  while (first > 0 && track.at(first - 1) === 'deprecated') first--;
  if (first > last) return null;
  const before = first > 0 ? track.at(first - 1) : 'unknown';
  const isExact = before === 'absent' || (before === 'present' && !track.hidesMark?.(first - 1));
  return dated(track, first, isExact);
}

/** `last` is the last release that is known to have the name. Null if none after it is known to lack it. */
export function removalAfter(track: Track, last: number): When | null {
  for (let index = last + 1; index < track.releases.length; index++)
    if (track.at(index) === 'absent') return dated(track, index, index === last + 1);
  return null;
}

/** Of the stretch of releases around one that has the name. Only a release that is known to lack it ends a stretch. */
export function lifeAround(track: Track, index: number): Life {
  const end = (step: 1 | -1): number => {
    let known = index;
    for (let at = index + step; track.releases[at] !== undefined && track.at(at) !== 'absent'; at += step)
      if (isThere(track.at(at))) known = at;
    return known;
  };
  const last = end(1);
  return {
    came: arrivalAt(track, end(-1)),
    deprecated: deprecationUpTo(track, last),
    removed: removalAfter(track, last),
  };
}
