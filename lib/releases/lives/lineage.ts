import { NEVER } from '../../base/condition/formula.js';
import { compare } from '../../wire/compare/compare.js';
import type { Difference } from '../../wire/compare/difference.js';
import type { CompareOptions } from '../../wire/compare/walk.js';
import { keyOfElement, type Wire, type WireElement } from '../../wire/model.js';

/** For each element of the later schema, by its key: what stands in its spots on the wire of the earlier one. */
export type Lineage = ReadonlyMap<string, readonly WireElement[]>;

/**
 * Tells of each element of the later schema what stands in one of its spots on the wire of the earlier one. No type
 * name plays a part, so an element keeps its past when its type is renamed, split or moved.
 */
export function matchElements(
  earlier: Wire,
  later: Wire,
  match: (before: WireElement, after: WireElement) => void,
  affected?: CompareOptions['affected'],
): Difference[] {
  const isElement = (each: object | undefined): each is WireElement =>
    each !== undefined && 'deprecated' in each;
  return compare(earlier, later, {
    skipMissing: true,
    affected,
    observe(before, after) {
      if (isElement(before) && isElement(after)) match(before, after);
    },
  });
}

/** Of the deprecated elements alone. */
export function lineageOf(earlier: Wire, later: Wire): Lineage {
  const predecessors = new Map<string, WireElement[]>();
  matchElements(earlier, later, (before, after) => {
    if (after.deprecated === NEVER) return;
    const key = keyOfElement(after);
    if (!predecessors.get(key)?.push(before)) predecessors.set(key, [before]);
  });
  return predecessors;
}
