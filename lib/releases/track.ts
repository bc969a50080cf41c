// An element of a schema through releases that are read as they are needed, such as tags.
import {
  arrivalAt,
  deprecationUpTo,
  removalAfter,
  type Availability,
  type Track,
  type When,
} from './life/life.js';
import { datesOf, type Dates } from './life/wording.js';
import { releaseName, type Presence, type Release } from './source.js';

/**
 * The element in a release; undefined if that lacks it, and null if there is no telling. Given the element as a
 * `later` release has it, it is also found where only its way onto the wire is missing.
 */
export type Lookup = (release: Release, later?: Presence) => Presence | undefined | null;

function trackOf(releases: readonly Release[], lookup: Lookup, later?: Presence): Track {
  const at = (index: number): Availability => {
    const found = lookup(releases[index]!, later);
    if (!found) return found === null ? 'unknown' : 'absent';
    return found.isDeprecated ? 'deprecated' : 'present';
  };
  return { releases: releases.map(({ name }) => releaseName(name)), at };
}

/** Since when `releases[last]` has had it deprecated without a break. */
export function deprecatedSince(releases: readonly Release[], last: number, lookup: Lookup): When | null {
  const later = (releases[last] && lookup(releases[last])) ?? undefined;
  return deprecationUpTo(trackOf(releases, lookup, later), last);
}

const after = (release: Release): When => ({ certainty: 'unknown', after: releaseName(release.name) });

/** For something that a side after `releases[last]` lacks. Undefined if there are no releases. */
export function departure(releases: readonly Release[], last: number, lookup: Lookup): Dates | undefined {
  const had = releases[last];
  // The side itself may be older than any release past the next.
  const removed = removalAfter(trackOf(releases.slice(0, last + 2), lookup), last) ?? (had && after(had));
  return removed && datesOf({ deprecated: deprecatedSince(releases, last, lookup), removed });
}

/** For something that `releases[first]` is the first to have; past their end, that no release has yet. */
export function arrival(releases: readonly Release[], first: number, lookup: Lookup): Dates {
  if (first >= releases.length) return datesOf({ came: after(releases.at(-1)!) });
  // The side that lacks it stands before the releases.
  const track = trackOf([{ name: '' }, ...releases], (release) =>
    release.name ? lookup(release) : undefined,
  );
  return datesOf({ came: arrivalAt(track, first + 1) });
}
