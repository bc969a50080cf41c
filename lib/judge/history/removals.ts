import { RULES } from '../../../rules/index.js';
import { ANY_BUILD } from '../../base/condition/build.js';
import { absenceOf } from '../../wire/compare/absence.js';
import type { Difference } from '../../wire/compare/difference.js';
import { keyOfElement, type Subject, type WireElement } from '../../wire/model.js';
import { judge } from '../judge.js';
import type { Snapshot, Trail } from '../../releases/lives/lives.js';

/** Something that clients used, and that went without its grace period. */
export interface HastyRemoval {
  readonly release: number;
  readonly subject: Subject;
  readonly name: string;
  readonly title: string;
  readonly entities: readonly string[];
  /** The first release that had it deprecated; null if none did. */
  readonly deprecated: number | null;
}

export function hastyRemovals(
  { inventory, lives }: Snapshot,
  differences: readonly Difference[],
  release: number,
  graceReleases: number,
): HastyRemoval[] {
  const lifeOf = (element: WireElement): Trail | undefined => lives[inventory.itemOf(element)?.index ?? -1];
  const markedIn = (element: WireElement): number | null => lifeOf(element)?.marked.deprecated ?? null;
  // A mark that the oldest release already has may be of any age.
  const grace = (element: WireElement): boolean => {
    const since = markedIn(element);
    return since !== null && since > 0 && release - since < graceReleases;
  };
  const removals = new Map<string, HastyRemoval>();
  const gone = differences.filter(({ change, new: current }) => change.kind === 'removed' && !current);
  for (const judgement of judge(gone, ANY_BUILD, { rules: RULES, grace })) {
    const { level, uses, tooEarly, difference } = judgement;
    const since = tooEarly && markedIn(tooEarly);
    // Nothing is taken from a client by a new case of a union that lacks the member.
    if (absenceOf(judgement.differences)?.isNew) continue;
    const { subject, old } = difference;
    const key = keyOfElement(old!);
    const entities = uses.filter(({ excuse }) => excuse === null).map(({ reach }) => reach.entity.name);
    // What a client merely no longer gets needs no mark, but one that it was given must be honoured.
    if (entities.length === 0 || (since === null && level !== 'breaking' && subject !== 'event')) continue;
    const all = [...new Set([...(removals.get(key)?.entities ?? []), ...entities])].sort();
    removals.set(key, {
      release,
      subject,
      name: old!.name,
      title: lifeOf(old!)?.title ?? old!.name,
      entities: all,
      deprecated: since,
    });
  }
  return [...removals.values()];
}
