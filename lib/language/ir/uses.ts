import type { Location } from '../../base/diagnostic.js';
import type { ArrayType, Branch, Definition, Type } from './ir.js';

export interface TypeUse {
  /** For an array, its element. */
  readonly type: Type;
  readonly at: Location;
  readonly isBase: boolean;
}

const NONE: readonly Branch[] = [];

export function branchesOf(definition: Definition | ArrayType): readonly Branch[] {
  if (definition.kind === 'alternate') return definition.branches;
  return definition.kind === 'object' ? (definition.variants?.branches ?? NONE) : NONE;
}

/** The types that a definition itself names. */
export function typesUsedBy(definition: Definition): TypeUse[] {
  const uses: TypeUse[] = [];
  const add = (type: Type | null, at: Location, isBase = false): void => {
    if (type) uses.push({ type: type.kind === 'array' ? type.element : type, at, isBase });
  };
  if (definition.kind === 'object') {
    add(definition.base, definition.at, true);
    for (const { type, at } of definition.members) add(type, at);
  }
  for (const { type, at } of branchesOf(definition)) add(type, at);
  if (definition.kind === 'command' || definition.kind === 'event') add(definition.data, definition.at);
  if (definition.kind === 'command') add(definition.returns, definition.at);
  return uses;
}

/** The same without the built-in types and the places, for walks of a whole schema. */
export function forEachUse(user: Definition, visit: (type: Definition, user: Definition) => void): void {
  if (user.kind === 'enum') return;
  if (user.kind === 'command') visitType(user.returns, user, visit);
  if (user.kind === 'command' || user.kind === 'event') return visitType(user.data, user, visit);
  if (user.kind === 'object') {
    visitType(user.base, user, visit);
    for (let index = 0; index < user.members.length; index++)
      visitType(user.members[index]!.type, user, visit);
  }
  const branches = branchesOf(user);
  for (let index = 0; index < branches.length; index++) visitType(branches[index]!.type, user, visit);
}

function visitType(
  type: Type | null,
  user: Definition,
  visit: (type: Definition, user: Definition) => void,
): void {
  if (type?.kind === 'array') visitType(type.element, user, visit);
  else if (type && type.kind !== 'builtin') visit(type, user);
}

/** The roots, and all that they use; with `within`, only by way of those. */
export function reachedFrom(roots: Iterable<Definition>, within?: ReadonlySet<Definition>): Set<Definition> {
  const reached = new Set(roots);
  const add = (type: Definition): void => void ((!within || within.has(type)) && reached.add(type));
  // The set grows while it is walked.
  for (const user of reached) forEachUse(user, add);
  return reached;
}
