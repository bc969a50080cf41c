import type { Location } from '../../base/diagnostic.js';
import type { ArrayType, Branch, Definition, Type } from './ir.js';

export interface TypeUse {
  /** For an array, its element. */
  readonly type: Type;
  readonly at: Location;
  readonly isBase: boolean;
}

export function branchesOf(definition: Definition | ArrayType): readonly Branch[] {
  if (definition.kind === 'alternate') return definition.branches;
  return definition.kind === 'object' ? (definition.variants?.branches ?? []) : [];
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
