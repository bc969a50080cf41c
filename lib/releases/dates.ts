import type { Dates } from '../base/dates.js';
import { releaseName, type Presence, type Release } from './source.js';

export type { Dates };

/**
 * The element in a release; undefined if that lacks it, and null if there is no telling. Given the element as a
 * `later` release has it, it is also found where only its way onto the wire is missing.
 */
export type Lookup = (release: Release, later?: Presence) => Presence | undefined | null;

const UNDATED = { deprecatedIn: null, removedIn: null, addedIn: null, notYet: false };

interface Since {
  readonly release: string;
  /** With `or earlier`, where nothing is known of the release before. */
  readonly text: string;
}

/** Since when `releases[last]` has had it deprecated without a break. Undefined if it has not. */
export function deprecatedSince(
  releases: readonly Release[],
  last: number,
  lookup: Lookup,
): Since | undefined {
  const later = (releases[last] && lookup(releases[last])) ?? undefined;
  const before = releases.slice(0, last + 1).findLastIndex((each) => !lookup(each, later)?.isDeprecated);
  if (before === last) return undefined;
  const release = releaseName(releases[before + 1]!.name);
  const isCertain = before >= 0 && lookup(releases[before]!) !== null;
  return { release, text: isCertain ? release : `${release} or earlier` };
}

export function deprecation({ release, text }: Since): Dates {
  return { ...UNDATED, deprecatedIn: release, text: `deprecated in ${text}` };
}

/** For something that no release after `releases[last]` has. Undefined if there are no releases. */
export function departure(releases: readonly Release[], last: number, lookup: Lookup): Dates | undefined {
  const [had, next] = [releases[last], releases[last + 1]];
  const removedIn = next && lookup(next) === undefined ? releaseName(next.name) : null;
  if (removedIn === null && !had) return undefined;
  const since = deprecatedSince(releases, last, lookup);
  const marked = since && deprecation(since);
  const removal = `removed ${removedIn === null ? `after ${releaseName(had!.name)}` : `in ${removedIn}`}`;
  return { ...(marked ?? UNDATED), removedIn, text: marked ? `${marked.text}, ${removal}` : removal };
}

/** For something that `releases[first]` is the first to have; past their end, that no release has yet. */
export function arrival(releases: readonly Release[], first: number): Dates {
  const addedIn = first < releases.length ? releaseName(releases[first]!.name) : null;
  const when = addedIn === null ? `after ${releaseName(releases.at(-1)!.name)}` : `in ${addedIn}`;
  return { ...UNDATED, addedIn, notYet: true, text: `not yet there; it came ${when}` };
}
