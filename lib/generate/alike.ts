// Whether two units make the same C. All that a back end reads of the IR must be compared here.
import { writtenAlike } from '../base/condition/formula.js';
import type {
  ArrayType,
  Branch,
  Definition,
  Element,
  Feature,
  Member,
  Module,
  ObjectType,
  Type,
  Variants,
} from '../language/ir/ir.js';
import type { Unit } from './output.js';

function sameLists<T>(a: readonly T[], b: readonly T[], same: (a: T, b: T) => boolean): boolean {
  if (a.length !== b.length) return false;
  if (a !== b) for (let index = 0; index < a.length; index++) if (!same(a[index]!, b[index]!)) return false;
  return true;
}

function sameFeature(a: Feature, b: Feature): boolean {
  return a.name === b.name && writtenAlike(a.condition, b.condition);
}

function sameElement(a: Element, b: Element): boolean {
  return sameFeature(a, b) && sameLists(a.features, b.features, sameFeature);
}

/** Of a type that is only pointed to, C shows the name and the kind. */
function sameReference(a: Type | null, b: Type | null): boolean {
  if (!a || !b) return a === b;
  return (
    a.kind === b.kind &&
    a.name === b.name &&
    (a.kind !== 'array' || sameReference(a.element, (b as ArrayType).element))
  );
}

function sameMember(a: Member, b: Member): boolean {
  return sameElement(a, b) && a.optional === b.optional && sameReference(a.type, b.type);
}

function sameBranch(a: Branch, b: Branch): boolean {
  return sameFeature(a, b) && sameReference(a.type, b.type);
}

function sameVariants(a: Variants | null, b: Variants | null): boolean {
  if (!a || !b) return a === b;
  return (
    a.tag.name === b.tag.name &&
    a.tagType.prefix === b.tagType.prefix &&
    sameLists(a.branches, b.branches, sameBranch)
  );
}

/** The members of a base or of `data` are spelt out, whichever module has them. */
function sameObject(first: ObjectType | null, second: ObjectType | null): boolean {
  let [a, b] = [first, second];
  for (; a && b; a = a.base, b = b.base) {
    if (a.name !== b.name || a.impliedBy !== b.impliedBy) return false;
    if (!sameLists(a.members, b.members, sameMember) || !sameVariants(a.variants, b.variants)) return false;
  }
  return a === b;
}

function sameEntry(a: Definition | ArrayType, b: Definition | ArrayType): boolean {
  if (a.kind === 'array' || b.kind === 'array')
    return (
      a.kind === 'array' &&
      b.kind === 'array' &&
      sameReference(a, b) &&
      writtenAlike(a.condition, b.condition)
    );
  if (!sameElement(a, b)) return false;
  switch (a.kind) {
    case 'enum':
      return b.kind === a.kind && a.prefix === b.prefix && sameLists(a.values, b.values, sameElement);
    case 'object':
      return b.kind === a.kind && sameObject(a, b);
    case 'alternate':
      return b.kind === a.kind && sameLists(a.branches, b.branches, sameBranch);
    case 'event':
      return b.kind === a.kind && a.boxed === b.boxed && sameObject(a.data, b.data);
    case 'command':
      if (b.kind !== a.kind || a.boxed !== b.boxed || !sameReference(a.returns, b.returns)) return false;
      return JSON.stringify(a.flags) === JSON.stringify(b.flags) && sameObject(a.data, b.data);
  }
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
