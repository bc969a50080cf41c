import { symbolsOf } from '../base/condition/formula.js';
import type { Difference } from '../wire/compare/difference.js';
import { describeWireType } from '../wire/describe.js';

/** Whether both sides have the element in the same form, and only an `if` differs. */
export function isChangeOfCondition({ change, old, new: current }: Difference): boolean {
  if (change.kind === 'type') return describeWireType(change.oldType) === describeWireType(change.newType);
  return ['added', 'removed', 'listed', 'unlisted'].includes(change.kind) && old !== null && current !== null;
}

/** What the author of a change can do, where its rule's advice does not fit. */
export function remedyFor(difference: Difference): string | null {
  const { change, direction, old, new: current } = difference;
  if (change.kind === 'removed' && change.inSomeCases)
    return direction === 'send'
      ? 'Take it in every case, or waive this if no client could send it there.'
      : 'Send it in every case, or waive this if no existing client can meet that case.';
  if (!isChangeOfCondition(difference)) return null;
  const [before, after] = [old, current].map((element) => symbolsOf(element!.condition)) as [
    Set<string>,
    Set<string>,
  ];
  const [gone, come] = [
    [...before].filter((name) => !after.has(name)),
    [...after].filter((name) => !before.has(name)),
  ];
  if (gone.length > 0 && come.length > 0)
    return `If ${come.join(', ')} is only a new name for ${gone.join(', ')}, no build changes: waive this. Otherwise keep the old 'if'.`;
  return "If it never worked in those builds, the new 'if' hurts no client: waive this. Otherwise leave those builds as they were.";
}
