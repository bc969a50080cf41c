// The release in the making, which all that a change brings has to name.
import type SemVer from 'semver/classes/semver.js';
import type { LastRelease } from '../../project/last-release.js';
import type { Pair } from '../../project/pairs.js';
import { parseVersion, versionOf } from '../../project/version.js';
import {
  compareReleases,
  isCandidate,
  nextRelease,
  releaseInMaking,
  versionOfRelease,
} from '../../qemu/version.js';

export interface Cycle {
  /** The last release before the change, as `9.1`. */
  readonly last: string;
  /** The releases in which the change may come: one, unless it spans several. Oldest first. */
  readonly coming: readonly string[];
  /** Whether something that the change brings may name this release. */
  readonly admits: (release: string) => boolean;
}

export interface Versions {
  readonly release: LastRelease | null;
  readonly oldVersion?: string | undefined;
  readonly newVersion?: string | undefined;
  /** Its numbers follow QEMU's scheme, and its file `VERSION` stays at the last release until the next is out. */
  readonly isQemu: boolean;
}

/** A longer way from OLD to NEW is taken for a slip in a version. */
const MOST_CYCLES = 100;

const nameOf = ({ major, minor }: SemVer): string => `${major}.${minor}`;

/** As `9.1`; null if neither its name nor its tree tells. */
export function numberOf(release: LastRelease, pair: Pair): string | null {
  const byName = parseVersion(release.name.replace(/^\D+(?=\d+\.\d)|^[\da-f]+$/, ''));
  const side = byName ? null : release.sideFor(pair, [pair]);
  const version = byName ?? (side && versionOf(side, undefined));
  return version && nameOf(version);
}

/** Null if there is no telling, or if NEW is the older one. */
export function cycleOf(pair: Pair, { release, oldVersion, newVersion, isQemu }: Versions): Cycle | null {
  const tagged = release && numberOf(release, pair);
  const old = isQemu || !tagged || oldVersion ? versionOf(pair.old, oldVersion) : null;
  // A candidate has once had the number of the release that it led to, so it does not overrule a tag.
  const isSure = old !== null && (!tagged || !isCandidate(old.patch));
  const last = [tagged, isSure ? nameOf(old) : null]
    .filter((each) => each !== null)
    .sort(compareReleases)
    .at(-1);
  if (last === undefined) return null;
  const current = versionOf(pair.new, newVersion);
  if (old && current && compareReleases(nameOf(current), nameOf(old)) < 0) return null;
  const making =
    current && (isQemu ? releaseInMaking({ ...current, micro: current.patch }) : nameOf(current));
  const target = making !== null && compareReleases(making, last) > 0 ? making : null;

  const { coming, admits } = isQemu ? cyclesOfQemu(last, target) : cyclesOfOthers(last, target);
  return { last, coming, admits: (each) => isUpdateOf(last, each) || admits(each) };
}

const isAmong = (releases: readonly string[], release: string): boolean =>
  releases.some((each) => compareReleases(each, release) === 0);

/** What is picked for a stable branch comes in an update, such as 8.2.3. A tree in the making, such as 8.2.50, is none. */
function isUpdateOf(last: string, release: string): boolean {
  const micro = Number(release.split('.')[2] ?? 0);
  return (
    micro > 0 &&
    compareReleases(release, last) === 0 &&
    releaseInMaking({ ...versionOfRelease(last), micro }) === last
  );
}

/** `target` is the release that NEW is or leads to, if that is later than `last`. */
function cyclesOfQemu(last: string, target: string | null): Omit<Cycle, 'last'> {
  const coming = [nextRelease(versionOfRelease(last))];
  while (target && compareReleases(coming.at(-1)!, target) < 0 && coming.length < MOST_CYCLES)
    coming.push(nextRelease(versionOfRelease(coming.at(-1)!)));
  return { coming, admits: (each) => isAmong(coming, each) };
}

/** Another project may go on to its next minor or major release. */
function cyclesOfOthers(last: string, target: string | null): Omit<Cycle, 'last'> {
  if (target)
    return {
      coming: [target],
      admits: (each) => compareReleases(each, last) > 0 && compareReleases(each, target) <= 0,
    };
  const { major, minor } = versionOfRelease(last);
  const next = `${major}.${minor + 1}`;
  return { coming: [next], admits: (each) => isAmong([next, `${major + 1}.0`], each) };
}

/** Whether a series may have been written for this release, and be merged late: by two releases at most. */
export function isRecent(release: string, { last }: Cycle): boolean {
  return compareReleases(nextRelease(versionOfRelease(release)), last) >= 0;
}
