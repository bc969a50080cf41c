// When the grace period of a deprecation is over.
import { compareReleases, nextRelease, versionOfRelease } from '../../qemu/version.js';

export interface Calendar {
  /** The releases that are out, oldest first, as `9.1`. */
  readonly releases: readonly string[];
  /** The newest of them, even where there are no tags; null if nothing tells. */
  readonly last: string | null;
  /** Whether later releases are numbered as QEMU's are. Else their numbers cannot be known. */
  readonly isQemu: boolean;
  readonly graceReleases: number;
}

export interface Deadline {
  /** The first release that may lack it. */
  readonly removableFrom: string | null;
  /** How many more releases must have it: 0 if the next may lack it. */
  readonly releasesToWait: number | null;
}

const isNumber = (release: string): boolean => /^\d+\.\d+$/.test(release);

/** Whether the tree has gone past a release, or is at it. */
function isOut(release: string, { releases, last }: Calendar): boolean {
  return (
    releases.includes(release) || (last !== null && isNumber(release) && compareReleases(release, last) <= 0)
  );
}

/** The release in the making; null where its number cannot be known. */
export function comingRelease({ last, isQemu }: Calendar): string | null {
  return isQemu && last !== null && isNumber(last) ? nextRelease(versionOfRelease(last)) : null;
}

function after(release: string | null, { releases, isQemu }: Calendar): string | null {
  if (release === null) return null;
  const index = releases.indexOf(release);
  const tagged = index < 0 ? undefined : releases[index + 1];
  return tagged ?? (isQemu && isNumber(release) ? nextRelease(versionOfRelease(release)) : null);
}

/** A date further ahead than this is a slip of the pen. */
const MOST_AHEAD = 100;

/** For what may go in a release that is known by its number. */
export function deadlineAt(removableFrom: string, calendar: Calendar): Deadline {
  let [release, releasesToWait] = [comingRelease(calendar), 0];
  if (release === null) return { removableFrom, releasesToWait: isOut(removableFrom, calendar) ? 0 : null };
  for (; compareReleases(release, removableFrom) < 0 && releasesToWait < MOST_AHEAD; releasesToWait++)
    release = nextRelease(versionOfRelease(release));
  return { removableFrom, releasesToWait };
}

/** `since` is the first release that has it deprecated. It may be one that is still to come. */
export function deadlineOf(since: string, calendar: Calendar): Deadline {
  const { releases, graceReleases } = calendar;
  let removableFrom: string | null = since;
  for (let step = 0; step < Math.min(graceReleases, MOST_AHEAD); step++)
    removableFrom = after(removableFrom, calendar);
  if (removableFrom !== null && isNumber(removableFrom) && calendar.isQemu)
    return deadlineAt(removableFrom, calendar);
  const index = releases.indexOf(since);
  if (index < 0) return { removableFrom: null, releasesToWait: isNumber(since) ? null : graceReleases };
  return { removableFrom, releasesToWait: Math.max(0, index + graceReleases - releases.length) };
}
