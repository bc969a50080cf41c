// How long versioned machine types live, and how they keep old defaults. Seen in docs/about/deprecated.rst and
// hw/core/machine.c of 9.1 to 11.1.
import { compareReleases, hasReached, releaseInMaking, versionOfRelease, type Version } from './version.js';

/** A major number is a year. */
export const LIFE_IN_YEARS = 6;

/** The first release whose manual states that life. Before it, each removal had an entry of its own. */
const STATED_IN = '9.1';

/** The release in a name such as `pc-q35-9.2`, `pc-q35-4.0.1` or `pseries-2.12-sxxm`; null if it has none. */
export function releaseOfMachine(name: string): string | null {
  return /-(\d+\.\d+)(?:\.\d+)?(?:-[a-z]+)?$/.exec(name)?.[1] ?? null;
}

/** Whether a release may lack a machine type for its age alone. */
export function isPastItsLife(name: string, release: string): boolean {
  const [own, now] = [releaseOfMachine(name), versionOfRelease(release)];
  if (own === null || !hasReached(now, STATED_IN)) return false;
  return hasReached({ ...now, major: now.major - LIFE_IN_YEARS }, own)!;
}

/** They are deprecated for the second half of it. */
const YEARS_UNDEPRECATED = 3;

/** For a machine type that a tree deprecates for its age alone: since when, and from which release it may be gone. */
export function agingOf(
  name: string,
  tree: Version | null,
): { deprecatedIn: string; removableFrom: string } | null {
  const own = releaseOfMachine(name);
  if (own === null || !tree) return null;
  const { major, minor } = versionOfRelease(own);
  const after = (years: number): string => [`${major + years}.${minor}`, STATED_IN].sort(compareReleases)[1]!;
  const deprecatedIn = after(YEARS_UNDEPRECATED);
  if (compareReleases(deprecatedIn, releaseInMaking(tree)) > 0) return null;
  return { deprecatedIn, removableFrom: after(LIFE_IN_YEARS) };
}

/** `8.0` for `hw_compat_8_0`, whose entries hold for the machine types of that release and of all before it. */
export function releaseOfCompatArray(name: string): string | null {
  const [, major, minor] = /_compat_(\d+)_(\d+)(?:_\d+)?$/.exec(name) ?? [];
  return major === undefined ? null : `${major}.${minor}`;
}

/** The array that keeps a default for the machine types of every target. */
export const compatArrayFor = (release: string): string => `hw_compat_${release.replace('.', '_')}`;

/** Every family of versioned machine types but m68k's can have these, built in or through a controller. */
export const COMMON_BUSES: readonly string[] = ['PCI', 'SCSI', 'virtio-serial-bus'];

/** The words that an entry may have for a truth value. Seen in qapi/qapi-util.c of 10.2. */
export const TRUTH_WORDS: ReadonlyMap<string, boolean> = new Map([
  ...['on', 'yes', 'true', 'y'].map((word) => [word, true] as const),
  ...['off', 'no', 'false', 'n'].map((word) => [word, false] as const),
]);
