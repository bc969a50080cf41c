import type { Tag } from '../../project/git/repository.js';
import { releaseName } from '../../project/releases.js';
import type { WireElement } from '../../wire/model.js';
import { isDeprecated } from '../advice/advice.js';

/** What the release tags say of an element. A release is named as people do: `9.1` for the tag `v9.1.0`. */
export interface Dates {
  /** The first release that had it deprecated, by its mark or in its description. */
  readonly deprecatedIn: string | null;
  /** The first release without it. */
  readonly removedIn: string | null;
  /** The first release with it, where the side that lacks it is the older one. */
  readonly addedIn: string | null;
  /** The side that lacks it is the older one: it was not removed, but is still to come. */
  readonly notYet: boolean;
  /** Such as `deprecated in 8.2, removed in 9.1`, or `not yet there; it came in 9.2`. */
  readonly text: string;
}

/**
 * The element in a release; undefined if that lacks it, and null if there is no telling. Given the element as a
 * `later` release has it, it is also found where only its way onto the wire is missing.
 */
export type Lookup = (tag: Tag, later?: WireElement) => WireElement | undefined | null;

const UNDATED = { deprecatedIn: null, removedIn: null, addedIn: null, notYet: false };

/** Since when `tags[last]` has had it deprecated without a break. Undefined if it has not. */
export function deprecation(tags: readonly Tag[], last: number, lookup: Lookup): Dates | undefined {
  const later = (tags[last] && lookup(tags[last])) ?? undefined;
  const before = tags.slice(0, last + 1).findLastIndex((tag) => {
    const element = lookup(tag, later);
    return !element || !isDeprecated(element);
  });
  if (before === last) return undefined;
  const deprecatedIn = releaseName(tags[before + 1]!.name);
  const isCertain = before >= 0 && lookup(tags[before]!) !== null;
  return { ...UNDATED, deprecatedIn, text: `deprecated in ${deprecatedIn}${isCertain ? '' : ' or earlier'}` };
}

/** For something that no release after `tags[last]` has. Undefined if there are no releases. */
export function departure(tags: readonly Tag[], last: number, lookup: Lookup): Dates | undefined {
  const [had, next] = [tags[last], tags[last + 1]];
  const removedIn = next && lookup(next) === undefined ? releaseName(next.name) : null;
  if (removedIn === null && !had) return undefined;
  const marked = deprecation(tags, last, lookup);
  const removal = `removed ${removedIn === null ? `after ${releaseName(had!.name)}` : `in ${removedIn}`}`;
  return { ...(marked ?? UNDATED), removedIn, text: marked ? `${marked.text}, ${removal}` : removal };
}

/** For something that `tags[first]` is the first to have; past their end, that no release has yet. */
export function arrival(tags: readonly Tag[], first: number): Dates {
  const addedIn = first < tags.length ? releaseName(tags[first]!.name) : null;
  const when = addedIn === null ? `after ${releaseName(tags.at(-1)!.name)}` : `in ${addedIn}`;
  return { ...UNDATED, addedIn, notYet: true, text: `not yet there; it came ${when}` };
}
