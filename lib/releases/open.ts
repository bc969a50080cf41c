// Picks the source of releases for a side. `pattern` is the glob of the release tags.
import { originOf } from '../project/origin.js';
import type { Pair } from '../project/pairs.js';
import type { Side } from '../project/side.js';
import type { ReleaseSource } from './source.js';
import type { Span } from './span.js';
import { TaggedReleases, tagsBetween } from './tags.js';
import { timelineBetween, TimelineReleases } from './timeline.js';

/** Null if there are none to be had. */
export function releasesOf(side: Side, pattern: string): ReleaseSource | null {
  if (side.builtIn) return new TimelineReleases(side.builtIn);
  const origin = side.analysis && originOf(side);
  return origin && new TaggedReleases(origin, pattern);
}

export function releasesBetween(pair: Pair, pattern: string, thorough: boolean): Span | null {
  return timelineBetween(pair) ?? tagsBetween(pair, pattern, thorough);
}
