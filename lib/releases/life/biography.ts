// One name through all built-in releases: what the listings show, with what the retirements add.
import { MARKS_LISTED_FROM } from '../../qemu/listings.js';
import { adviceOf, type Retirement, type Term } from '../../qemu/retirements/retirement.js';
import { architectureOf, timelineReleases } from '../../qemu/timeline/releases.js';
import { rankOf } from '../../qemu/timeline/spans.js';
import { versionOfRelease } from '../../qemu/version.js';
import {
  arrivalAt,
  isThere,
  lifeAround,
  releaseAt,
  type Availability,
  type Life,
  type Track,
} from './life.js';
import { availabilityIn } from './listings.js';
import { phaseOf, plainMatchesOf, writtenLifeOf, type Match } from './retired.js';

export interface Biography {
  /** One for each built-in release, oldest first. */
  readonly presence: readonly Availability[];
  /** Of a name that went and came back: its first arrival, and its last deprecation and removal. */
  readonly life: Life;
  /** The life of the stretch of releases around one that has it. */
  readonly lifeAround: (index: number) => Life;
  /** With names in backquotes. Both are null while the newest release has nothing against it. */
  readonly advice: string | null;
  readonly retirement: Retirement | null;
}

let all: readonly string[] | undefined;

/** Oldest first. */
export const builtInReleases = (): readonly string[] => (all ??= timelineReleases());

function withRetirement(listed: readonly Availability[], retirement: Retirement): Availability[] {
  const { isMislisted, removedIn, deprecatedIn } = retirement;
  const releases = builtInReleases();
  return listed.map((own, index) => {
    const phase = phaseOf(retirement, versionOfRelease(releases[index]!));
    if (phase === 'refused') return isThere(own) && !isMislisted ? own : 'absent';
    if (phase === 'open' || (own === 'absent' && !isMislisted)) return own;
    if (phase === 'deprecated') return phase;
    const next = releases[index + 1];
    const isLast = next !== undefined && (next === removedIn || next === deprecatedIn);
    return isThere(own) || isLast ? 'present' : 'unknown';
  });
}

/** A name hardly ever comes back, so a release that was not measured lacks what all its measured neighbours lack. */
function withGapsClosed(presence: readonly Availability[]): Availability[] {
  const isKnown = (each: Availability): boolean => each !== 'unknown';
  return presence.map((own, index) => {
    if (isKnown(own)) return own;
    const neighbours = [presence.slice(0, index).findLast(isKnown), presence.slice(index).find(isKnown)];
    return neighbours.includes('absent') && !neighbours.some(isThere) ? 'absent' : own;
  });
}

/** A retirement's date may be older than the timeline, or than the first mark in a listing. */
function withWrittenDates(life: Life, retirement: Retirement | null): Life {
  const written = retirement?.restoredIn ? null : retirement && writtenLifeOf(retirement).deprecated;
  if (!written || life.deprecated?.certainty !== 'no-later-than') return life;
  return rankOf(releaseAt(written)!) <= rankOf(life.deprecated.release)
    ? { ...life, deprecated: written }
    : life;
}

function biographyFrom(
  listed: readonly Availability[],
  retirement: Retirement | null,
  marksFrom?: string,
): Biography | null {
  const releases = builtInReleases();
  const presence = withGapsClosed(retirement ? withRetirement(listed, retirement) : listed);
  const [first, last] = [presence.findIndex(isThere), presence.findLastIndex(isThere)];
  if (first < 0) return null;
  const track: Track = {
    releases,
    at: (index) => presence[index]!,
    hidesMark: (index) => marksFrom !== undefined && rankOf(releases[index]!) < rankOf(marksFrom),
  };
  /** By the last release before the stretch. */
  const lives = new Map<number, Life>();
  function around(index: number): Life {
    const start = presence.lastIndexOf('absent', index);
    if (!lives.has(start)) lives.set(start, withWrittenDates(lifeAround(track, index), retirement));
    return lives.get(start)!;
  }
  const told = presence.at(-1) === 'present' ? null : retirement;
  return {
    presence,
    life: { ...around(last), came: arrivalAt(track, first) },
    lifeAround: around,
    advice: (told && adviceOf(told)) || null,
    retirement: told,
  };
}

function matchOf(term: Term, target: string | null, isListed: boolean): Match | undefined {
  return plainMatchesOf(term).find(({ matcher: { names, owners, architectures } }) => {
    // On other targets the name means something else.
    if (architectures && (target === null ? isListed : !architectures.includes(architectureOf(target))))
      return false;
    // A pattern speaks of the names that there are, and makes none.
    return isListed || (names.includes(term.name) && (owners?.includes(term.owner) ?? true));
  });
}

/**
 * Of a name that a retirement has and no listing. With several owners and several names, not each owner had each name.
 * Nor had each target, unless the retirement names it. Then the listing of the last release before the removal decides.
 */
function isMadeUp(
  listed: readonly Availability[],
  { retirement, matcher }: Match,
  target: string | null,
): boolean {
  const isCrossed = (matcher.owners?.length ?? 0) > 1 && matcher.names.length > 1;
  const isOfTarget = target === null || matcher.architectures !== undefined;
  if (retirement.isMislisted || (!isCrossed && isOfTarget)) return false;
  const isInItsTime = (release: string): boolean =>
    phaseOf(retirement, versionOfRelease(release)) !== 'refused';
  return listed[builtInReleases().findLastIndex(isInItsTime)] === 'absent';
}

const unlisted = (): Availability[] => builtInReleases().map(() => 'unknown');

function follow(term: Term, target: string | null): Biography | null {
  const listed = builtInReleases().map((release) => availabilityIn({ release, target }, term));
  const isListed = listed.some(isThere);
  const match = matchOf(term, target, isListed);
  if (isListed) return biographyFrom(listed, match?.retirement ?? null, MARKS_LISTED_FROM[term.kind]);
  return match && !isMadeUp(listed, match, target) ? biographyFrom(unlisted(), match.retirement) : null;
}

const biographies = new Map<string, Biography>();

export const keyOf = ({ kind, owner, name, value }: Term, target: string | null): string =>
  [kind, owner, name, value ?? '\t', target].join('\t');

/** Null if no release is known to have had the name. With no `target`, it counts if any target has it. */
export function biographyOf(term: Term, target: string | null = null): Biography | null {
  const key = keyOf(term, target);
  const biography = biographies.get(key) ?? follow(term, target);
  if (biography) biographies.set(key, biography);
  return biography;
}

/** Of a way to write or combine things, which no listing shows. */
export function biographyOfRetirement(
  retirement: Retirement,
): Pick<Biography, 'presence' | 'life' | 'advice'> {
  const life = writtenLifeOf(retirement);
  return {
    presence: withRetirement(unlisted(), retirement),
    life: retirement.restoredIn ? { ...life, deprecated: null } : life,
    advice: adviceOf(retirement) || null,
  };
}
