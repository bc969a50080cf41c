// How a name stands in one version of QEMU, by upstream's releases.
import type { Term } from '../../qemu/retirements/retirement.js';
import { hasReached, nextRelease, versionOfRelease, type Version } from '../../qemu/version.js';
import { biographyOf, builtInReleases, keyOf, type Biography } from './biography.js';
import { isThere, type Life } from './life.js';
import { availabilityIn } from './listings.js';
import { datesOf, type Dates } from './wording.js';

/** How one QEMU stands to upstream's releases. */
export interface Vantage {
  /** A `release` is upstream's own. A `tree` is any other source, and a `binary` a dump: these may be a fork's. */
  readonly origin: 'release' | 'tree' | 'binary';
  readonly version: Version | null;
  readonly target: string | null;
}

export type Status =
  /** The life is that of the stretch of releases in which the version lies, or else the last before it, or the next. */
  | { readonly state: 'present' | 'deprecated' | 'gone' | 'later'; readonly life: Life }
  /** No release is known to have it, or there is no telling for this version. */
  | { readonly state: 'never' | 'unknown'; readonly life: null };

const nearest = new WeakMap<Version, string | undefined>();

/** The newest release of the timeline that a version has all of. */
export function releaseOf(version: Version | null): string | undefined {
  if (version && !nearest.has(version))
    nearest.set(
      version,
      builtInReleases().findLast((each) => hasReached(version, each)),
    );
  return version ? nearest.get(version) : undefined;
}

/** Whether a version has more than `releaseOf` it: it is from the making of the next release, or past the timeline. */
export function isAhead(version: Version | null): boolean {
  const release = releaseOf(version);
  return release !== undefined && hasReached(version, nextRelease(versionOfRelease(release))) !== false;
}

/** Whether a version is, or leads to, a release after the newest that is built in. */
export function isPastTimeline(version: Version | null): boolean {
  return isAhead(version) && releaseOf(version) === builtInReleases().at(-1);
}

/** Says so, if a program or a capture is of a release that the timeline does not have yet. */
export function noteOnNewer(label: string, version: Version | null): string | null {
  if (!version || !isPastTimeline(version)) return null;
  const { major, minor, micro } = version;
  return `${label} is QEMU ${major}.${minor}.${micro}, which is newer than the built-in releases. What changed after ${builtInReleases().at(-1)} has no dates and no advice.`;
}

/** Junk may have a new name in every message. Past this many that no release has, no more are looked up. */
const MOST_STRANGERS = 10_000;
const asked = new Map<string, Biography | null>();
let strangers = 0;

function remembered(term: Term, target: string | null): Biography | null | undefined {
  const key = keyOf(term, target);
  if (!asked.has(key) && strangers < MOST_STRANGERS) {
    asked.set(key, biographyOf(term, target));
    if (!asked.get(key)) strangers++;
  }
  return asked.get(key);
}

const UNKNOWN: Status = { state: 'unknown', life: null };

function statusAt({ presence, lifeAround }: Biography, index: number): Status {
  const own = presence[index] ?? 'unknown';
  if (own !== 'absent') return own === 'unknown' ? UNKNOWN : { state: own, life: lifeAround(index) };
  const last = presence.slice(0, index).findLastIndex(isThere);
  return last >= 0
    ? { state: 'gone', life: lifeAround(last) }
    : { state: 'later', life: lifeAround(presence.findIndex(isThere)) };
}

/** With `isLacking`, this QEMU is known to lack the term, which settles a doubt about its version. */
export function statusOf(
  term: Term,
  { version, target }: Omit<Vantage, 'origin'>,
  isLacking = false,
): Status {
  const biography = remembered(term, target);
  if (!biography) return biography === null ? { state: 'never', life: null } : UNKNOWN;
  const index = builtInReleases().indexOf(releaseOf(version) ?? '');
  if (index < 0) {
    const newest = statusAt(biography, builtInReleases().length - 1);
    return isLacking && !version && newest.state === 'gone' ? newest : UNKNOWN;
  }
  const own = statusAt(biography, index);
  if (!isAhead(version) || own.state === 'gone') return own;
  const then = statusAt(biography, index + 1);
  if (then.state === own.state || (isTaken(own) && isTaken(then))) return own;
  return !isLacking ? UNKNOWN : own.state === 'later' ? own : then;
}

export const isTaken = ({ state }: Status): boolean => state === 'present' || state === 'deprecated';

/** Whether a release would show the name if it had it. */
export function isKnownToLack(release: string, term: Term, target: string | null): boolean {
  return availabilityIn({ release, target }, term) === 'absent';
}

/** The dates that tell why a version refuses a name or warns of it. */
export function historyOf({ state, life }: Status): Dates | undefined {
  if (!life || state === 'present') return undefined;
  return datesOf(state === 'later' ? { came: life.came } : life);
}
