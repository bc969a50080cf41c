import type SemVer from 'semver/classes/semver.js';
import type { Finding } from './finding.js';
import { bumpFor, BUMPS, type Bump } from './verdict.js';

/** Whether the versions show what the findings need. */
export interface Versioning {
  readonly ok: boolean;
  readonly old: string;
  readonly new: string;
  readonly needed: Bump;
  readonly shown: Bump;
}

/** Before 1.0.0, as npm and Cargo read versions, each part stands for the one before it. */
function bumpBetween(old: SemVer, current: SemVer): Bump {
  if (current.compare(old) <= 0) return 'none';
  if (current.major > old.major) return 'major';
  if (old.major === 0) return current.minor > old.minor ? 'major' : 'minor';
  return current.minor > old.minor ? 'minor' : 'none';
}

/** A waiver says that a break hurts nobody, so a waived one needs no major version. */
export function checkVersions(old: SemVer, current: SemVer, findings: readonly Finding[]): Versioning {
  const needed = bumpFor(findings, ['unstable', 'unreleased', 'waived']);
  const shown = bumpBetween(old, current);
  return {
    ok: BUMPS.indexOf(shown) >= BUMPS.indexOf(needed),
    old: old.version,
    new: current.version,
    needed,
    shown,
  };
}
