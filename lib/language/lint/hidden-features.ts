import { groupBy } from '../../base/group.js';
import type { Definition, ObjectType, Type } from '../ir/ir.js';
import { complainAbout, type Problem } from '../syntax/problems.js';
import { typesUsedBy } from '../ir/uses.js';

/** Introspection gives a type the members of its base, but not its features, and has no link to the base. */
export function checkHiddenFeatures(definitions: readonly Definition[], problems: Problem[]): void {
  const derived = definitions.filter((type): type is ObjectType => type.kind === 'object' && !!type.base);
  const heirs = groupBy(derived, ({ base }) => base!);
  const suspects = [...heirs.keys()].filter(({ features }) => features.length > 0);
  if (suspects.length === 0) return;

  const named = new Set<Type>();
  for (const definition of definitions)
    for (const { type, isBase } of typesUsedBy(definition)) if (!isBase) named.add(type);
  for (const base of suspects.filter((type) => !named.has(type))) {
    for (const { name, at } of base.features) {
      // The set grows while it is walked.
      const family = new Set(heirs.get(base));
      for (const heir of family) for (const next of heirs.get(heir) ?? []) family.add(next);
      const isRepeated = [...family].some(({ features }) => features.some((each) => each.name === name));
      if (isRepeated) continue;
      const message = `no client can see feature '${name}', as this struct is only ever a base; give the feature to '${heirs.get(base)![0]!.name}' or to a member`;
      complainAbout(problems, 'advice', base)('advice', 'feature-hidden', message, at);
    }
  }
}
