// What the timeline knows of a removal that upstream made between two versions.
import type { CatalogChange } from '../../machine/compare/change.js';
import { hasReached, nextRelease } from '../../qemu/version.js';
import { biographyOf } from '../../releases/life/biography.js';
import { releaseAt } from '../../releases/life/life.js';
import { datesOf } from '../../releases/life/wording.js';
import type { Compared, Judged } from './findings.js';

export function upstreamOn(
  { rule, term }: CatalogChange,
  { old, new: current, target }: Compared,
): Pick<Judged, 'advice' | 'history'> {
  const passesRelease = old.version && hasReached(current.version, nextRelease(old.version));
  const biography = passesRelease && rule.endsWith('-removed') ? biographyOf(term, target) : null;
  const release = biography && releaseAt(biography.life.removed);
  if (!release || hasReached(old.version, release) || !hasReached(current.version, release)) return {};
  return { advice: biography.advice, history: datesOf(biography.life) };
}
