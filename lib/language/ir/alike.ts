import { writtenAlike } from '../../base/condition/formula.js';
import type { ArrayType, Branch, Definition, Element, Feature, Member, Type, Variants } from './ir.js';

export function sameLists<T>(a: readonly T[], b: readonly T[], same: (a: T, b: T) => boolean): boolean {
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

export function sameReference(a: Type | null, b: Type | null): boolean {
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

/** Whether two definitions say the same, wherever they stand. Of the types that they name, only the names and kinds count. */
export function sameDefinition(a: Definition, b: Definition): boolean {
  if (!sameElement(a, b) || a.impliedBy !== b.impliedBy) return false;
  switch (a.kind) {
    case 'enum':
      return b.kind === a.kind && a.prefix === b.prefix && sameLists(a.values, b.values, sameElement);
    case 'object':
      if (b.kind !== a.kind || !sameReference(a.base, b.base)) return false;
      return sameLists(a.members, b.members, sameMember) && sameVariants(a.variants, b.variants);
    case 'alternate':
      return b.kind === a.kind && sameLists(a.branches, b.branches, sameBranch);
    case 'event':
      return b.kind === a.kind && a.boxed === b.boxed && sameReference(a.data, b.data);
    case 'command':
      if (b.kind !== a.kind || a.boxed !== b.boxed || !sameReference(a.data, b.data)) return false;
      return (
        sameReference(a.returns, b.returns) &&
        (a.flags === b.flags || JSON.stringify(a.flags) === JSON.stringify(b.flags))
      );
  }
}
