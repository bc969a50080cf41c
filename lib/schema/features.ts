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

/** The first use of each feature, in schema order. */
export function firstUses(schema: Schema): Map<string, { feature: Feature; definition: Definition }> {
  const uses = new Map<string, { feature: Feature; definition: Definition }>();
  const note = ({ features }: Element, definition: Definition): void => {
    for (const feature of features)
      if (!uses.has(feature.name)) uses.set(feature.name, { feature, definition });
  };
  for (const definition of schema.definitions) {
    note(definition, definition);
    for (const part of partsOf(definition)) note(part, definition);
  }
  return uses;
}
