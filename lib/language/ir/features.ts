import { memoized } from '../../base/memoized.js';
import type { Definition, Element, Feature, Schema } from './ir.js';

export const SPECIAL_FEATURES = ['deprecated', 'unstable'] as const;
export type SpecialFeature = (typeof SPECIAL_FEATURES)[number];

export function isSpecialFeature(name: string): name is SpecialFeature {
  return name === 'deprecated' || name === 'unstable';
}

/** The values of an enum, or the own members of an object. */
export function partsOf(definition: Definition): readonly Element[] {
  return definition.kind === 'enum'
    ? definition.values
    : definition.kind === 'object'
      ? definition.members
      : [];
}

/** Few elements have any, and in code that runs once even a loop over none takes time. */
export function hasFeatures({ features }: Pick<Element, 'features'>): boolean {
  return features.length > 0;
}

/** The first use of each feature, in schema order. */
export const firstUses = memoized((schema: Schema) => {
  const uses = new Map<string, { feature: Feature; definition: Definition }>();
  schema.definitions.forEach((definition) => {
    if (!hasFeatures(definition) && !partsOf(definition).some(hasFeatures)) return;
    for (const feature of [definition, ...partsOf(definition)]
      .filter(hasFeatures)
      .flatMap(({ features }) => features))
      if (!uses.has(feature.name)) uses.set(feature.name, { feature, definition });
  });
  return uses;
});
