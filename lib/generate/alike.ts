// Whether two units make the same C. All that a back end reads of the IR must be compared here.
import { writtenAlike } from '../base/condition/formula.js';
import { sameDefinition, sameLists, sameReference } from '../language/ir/alike.js';
import type { ArrayType, Definition, Module, ObjectType } from '../language/ir/ir.js';
import type { Unit } from './output.js';

/** The object whose members C spells out in a definition, whichever module has it. */
function containedIn(definition: Definition): ObjectType | null {
  return definition.kind === 'object' ? definition.base : 'data' in definition ? definition.data : null;
}

function sameEntry(first: Definition | ArrayType, second: Definition | ArrayType): boolean {
  if (first.kind === 'array' || second.kind === 'array')
    return (
      first.kind === 'array' &&
      second.kind === 'array' &&
      sameReference(first, second) &&
      writtenAlike(first.condition, second.condition)
    );
  let a: Definition | null = first;
  for (let b: Definition | null = second; a && b; a = containedIn(a), b = containedIn(b))
    if (!sameDefinition(a, b)) return false;
  return true;
}

/** The files of the root module do not bear its name. */
export function nameOfModule({ path, includedBy }: Module): string {
  return includedBy ? path : '';
}

export function haveSameDeclarations(a: Unit, b: Unit): boolean {
  return sameLists(a.entries, b.entries, sameEntry);
}

export function haveSameFiles(a: Unit, b: Unit): boolean {
  const sameName = (one: Module, other: Module): boolean => nameOfModule(one) === nameOfModule(other);
  return (
    sameName(a.module, b.module) && sameLists(a.includes, b.includes, sameName) && haveSameDeclarations(a, b)
  );
}
