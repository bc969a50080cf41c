import { formatLocation } from '../../base/diagnostic.js';
import { memoized } from '../../base/memoized.js';
import type { Definition, ObjectType, Schema } from '../../language/ir/ir.js';
import type { Side } from '../../project/side.js';

/** What the wire model has forgotten of a schema, and a reader wants to be told. */
interface Definitions {
  readonly byName: ReadonlyMap<string, Definition>;
  /** By the place of each of their own features. */
  readonly byFeature: ReadonlyMap<string, Definition>;
  /** By the name of an enum and one of its values: what that value brings as a tag. */
  readonly branches: ReadonlyMap<string, readonly ObjectType[]>;
  /** The names of the tag values that each type is a branch for. */
  readonly casesOf: ReadonlyMap<ObjectType, ReadonlySet<string>>;
}

/** Null for a dump. */
export function definitionsOf({ analysis }: Side): Definitions | null {
  return analysis && indexOf(analysis.schema);
}

const indexOf = memoized(({ definitions }: Schema): Definitions => {
  const byFeature = new Map<string, Definition>();
  const branches = new Map<string, ObjectType[]>();
  const casesOf = new Map<ObjectType, Set<string>>();
  for (const definition of definitions) {
    for (const { at } of definition.features) byFeature.set(formatLocation(at), definition);
    const variants = definition.kind === 'object' ? definition.variants : null;
    for (const { name, type } of variants?.branches ?? []) {
      const key = `${variants!.tagType.name} ${name}`;
      if (!branches.get(key)?.push(type)) branches.set(key, [type]);
      casesOf.set(type, (casesOf.get(type) ?? new Set<string>()).add(name));
    }
  }
  return { byName: new Map(definitions.map((each) => [each.name, each])), byFeature, branches, casesOf };
});
