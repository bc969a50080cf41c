import { ALWAYS } from '../../base/condition/formula.js';
import { firstUses, isSpecialFeature } from '../../language/ir/features.js';
import type { Element, Feature, Schema } from '../../language/ir/ir.js';

/** Gives those of `deprecated` and `unstable` that an element is. */
export type Marker = (element: Element) => readonly Feature[];

/** In a schema from before the feature `unstable`, a name that starts with `x-` meant the same. */
export function markerOf(schema: Schema): Marker {
  const goesByName = !firstUses(schema).has('unstable');
  return ({ name, at, features }) => [
    ...features.filter((feature) => isSpecialFeature(feature.name)),
    ...(goesByName && /^x[-_]/.test(name) ? [{ name: 'unstable', at, condition: ALWAYS }] : []),
  ];
}
