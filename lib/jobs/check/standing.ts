import { isReview } from '../../../rules/index.js';
import type { Finding, Use } from '../../judge/finding.js';

/** A fingerprint alone would lose a finding when the first of its commands joins or leaves. */
function keysOf({ fingerprint, rule, name, uses }: Finding): string[] {
  return [fingerprint, ...uses.map(({ path }) => JSON.stringify([rule, name, path]))];
}

/** The findings of one commit, in which those of another can be looked up. */
export class Standing {
  private readonly byKey = new Map<string, Finding>();

  constructor(readonly findings: readonly Finding[]) {
    for (const finding of findings) for (const key of keysOf(finding)) this.byKey.set(key, finding);
  }

  /** Those that are the same change, for some command or event at least. */
  matches(finding: Finding): Finding[] {
    return [...new Set(keysOf(finding).flatMap((key) => this.byKey.get(key) ?? []))];
  }

  /** A later finding as it is here. If it fails only later, the commit that takes its excuse away brings it. */
  earlier(finding: Finding): Finding | undefined {
    return this.matches(finding).find(({ fails }) => fails || !finding.fails);
  }

  /** The part of an earlier failure that is gone here; null if there is none. A waiver takes nothing back. */
  takenBack(earlier: Finding): Finding | null {
    // A review judges the branch as a whole: an entry of the manual may come in a later commit.
    if (!earlier.fails || isReview(earlier)) return null;
    const lasting = new Set(
      this.matches(earlier)
        .filter(({ fails, conditional }) => fails || !conditional || earlier.conditional)
        .flatMap(({ uses }) => uses)
        .filter(({ excuse }) => excuse === null || excuse === 'waived')
        .map(({ entity }) => entity),
    );
    if (lasting.size === 0) return earlier;
    const isGone = ({ entity, excuse }: Use): boolean => excuse === null && !lasting.has(entity);
    const uses = earlier.uses.filter(isGone);
    const witness = uses.some(({ entity }) => entity === earlier.witness?.entity) ? earlier.witness : null;
    return uses.length === 0 ? null : { ...earlier, uses, witness };
  }
}
