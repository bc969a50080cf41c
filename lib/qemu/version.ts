/** QEMU's version, as `query-version` gives it. */
export interface Version {
  readonly major: number;
  readonly minor: number;
  readonly micro: number;
}

/** The tree that leads to the next release has a micro version from 50 up, and its candidates from 90. */
const [DEVELOPMENT, CANDIDATE] = [50, 90];

/** Seen in the tags: 2.12 and 3.1 end their series, and from 4 on each series has three releases. */
export function nextRelease({ major, minor }: Version): string {
  const last = major <= 2 ? 12 : major === 3 ? 1 : 2;
  return minor >= last ? `${major + 1}.0` : `${major}.${minor + 1}`;
}

export const isCandidate = (micro: number): boolean => micro >= CANDIDATE;

/** The release that a tree is, or that it leads to. */
export function releaseInMaking(version: Version): string {
  return version.micro >= DEVELOPMENT ? nextRelease(version) : `${version.major}.${version.minor}`;
}

const versions = new Map<string, Version>();

/** Of a release that is named as `9.2`. */
export function versionOfRelease(release: string): Version {
  if (!versions.has(release)) {
    const [major, minor] = release.split('.').map(Number) as [number, number];
    versions.set(release, { major, minor, micro: 0 });
  }
  return versions.get(release)!;
}

/** Negative if `a` is the earlier one. A stable update counts as its release. */
export function compareReleases(a: string, b: string): number {
  const [first, second] = [versionOfRelease(a), versionOfRelease(b)];
  return first.major - second.major || first.minor - second.minor;
}

/** Whether a QEMU has what came in a release, such as `9.2`. Null if it is unknown, or from that release's making. */
export function hasReached(version: Version | null, release: string): boolean | null {
  if (!version) return null;
  const { major, minor } = versionOfRelease(release);
  if ((version.major - major || version.minor - minor) >= 0) return true;
  if (version.micro < DEVELOPMENT || nextRelease(version) !== release) return false;
  return version.micro >= CANDIDATE ? true : null;
}

/** Of a tag that upstream gives a release or a stable update, such as `v9.2.3`; else null. */
export function versionOfTag(tag: string): Version | null {
  const [major, minor, micro] = /^v(\d+)\.(\d+)\.(\d+)$/.exec(tag)?.slice(1).map(Number) ?? [];
  return micro === undefined ? null : { major: major!, minor: minor!, micro };
}
