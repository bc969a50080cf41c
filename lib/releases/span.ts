import type { Release, ReleaseSource } from './source.js';

/** The releases around two sides, oldest first. */
export interface Span {
  readonly source: ReleaseSource;
  /** Those behind the earlier side. */
  readonly behind: readonly Release[];
  /** Those behind only the later side, which may be the last of them. */
  readonly ahead: readonly Release[];
  /** NEW is the earlier side. */
  readonly isBackwards: boolean;
  /** OLD is from elsewhere, as a dump is, so all the releases behind NEW count as ahead of it. */
  readonly isOpen?: boolean;
}

export function beyond(releases: readonly Release[], others: readonly Release[]): Release[] {
  const names = new Set(others.map(({ name }) => name));
  return releases.filter(({ name }) => !names.has(name));
}
