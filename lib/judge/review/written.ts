// A review goes by what an author writes, on the wire or not: definitions, and the parts that their comments describe.
import type { Location } from '../../base/diagnostic.js';
import { memoized } from '../../base/memoized.js';
import { describedParts } from '../../language/ir/docs.js';
import type { Definition, Element, Schema } from '../../language/ir/ir.js';
import { branchesOf } from '../../language/ir/uses.js';
import { sectionsOf, type Section } from '../../language/syntax/doc-comment.js';
import type { WireElement } from '../../wire/model.js';

export interface Written {
  readonly noun: 'command' | 'event' | 'type' | 'argument' | 'member' | 'value' | 'branch';
  readonly name: string;
  readonly at: Location;
  /** The definition itself, or the one whose comment describes the part. */
  readonly definition: Definition;
  /** Null for the definition itself. */
  readonly part: Element | null;
}

export const definitionsOf = memoized(
  ({ definitions }: Schema): ReadonlyMap<string, Definition> =>
    new Map(definitions.map((definition) => [definition.name, definition])),
);

export const wholeOf = memoized((definition: Definition): Written => {
  const { kind, name, at } = definition;
  return { noun: kind === 'command' || kind === 'event' ? kind : 'type', name, at, definition, part: null };
});

/** By name. The branches of a union are left out: the values of its tag stand for them. */
export const partsWrittenIn = memoized((definition: Definition): ReadonlyMap<string, Written> => {
  const { kind } = definition;
  const noun =
    kind === 'enum' ? 'value' : kind === 'alternate' ? 'branch' : kind === 'command' ? 'argument' : 'member';
  const parts =
    kind === 'alternate'
      ? branchesOf(definition).map((branch) => ({ ...branch, features: [] }))
      : describedParts(definition);
  return new Map(parts.map((part) => [part.name, { noun, name: part.name, at: part.at, definition, part }]));
});

/** Where an element of a schema's wire is written. */
export function writtenFor({ definition, name, at }: WireElement, schema: Schema): Written | undefined {
  const owner = definition && definitionsOf(schema).get(definition.impliedBy ?? definition.name);
  if (!owner) return undefined;
  return owner.at === at && owner.name === name ? wholeOf(owner) : partsWrittenIn(owner).get(name);
}

/** Such as `BlockdevDriver.gluster`. */
export function titleOf({ definition, part }: Written): string {
  return part ? `${definition.name}.${part.name}` : definition.name;
}

/** What the comment says of a part. */
export function descriptionOf({ definition: { doc }, part }: Written): Section | undefined {
  if (!doc || !part) return undefined;
  return sectionsOf(doc).find(({ kind, name }) => kind === 'member' && name === part.name);
}
