// Within one case, a tag's values that belong to other cases are not compared: they are judged there.
import { and, any, NEVER, without, type Condition } from '../../base/condition/formula.js';
import type { WireElement, WireEnum, WireObject } from '../model.js';
import { admits, type CaseMember, type Remainder } from './cases.js';

/**
 * The types by which a tag that is fixed on one side is compared: only its own value can be missing from
 * the other side here, since its other values belong to other cases in the builds that have them.
 */
export function narrowed(fixed: CaseMember, other: CaseMember): [CaseMember, CaseMember] {
  const { type } = fixed;
  if (fixed.fixed === undefined || type.kind !== 'enum' || other.type.kind !== 'enum') return [fixed, other];
  const isOwn = ([name]: [string, WireElement]): boolean => name === fixed.fixed;
  const others = withoutValues(other.type, (name) =>
    name === fixed.fixed ? NEVER : (type.values.get(name)?.condition ?? NEVER),
  );
  return [
    { ...fixed, type: { ...type, values: new Map([...type.values].filter(isOwn)) } },
    { ...other, type: others },
  ];
}

/**
 * A member as it is compared with `other`'s. If it is the tag of `side`, a value that `other` lacks here is
 * left out where its branch contradicts a tag that `other` has fixed.
 */
export function withinFixedTags(member: CaseMember, side: Remainder, other: Remainder): CaseMember {
  const { union } = side;
  if (union?.tag.name !== member.name) return member;
  const fixed = [...other.members.values()].filter((each) => each.fixed !== undefined);
  if (fixed.length === 0) return member;
  const type = withoutValues(union.tag.type, (name) => {
    const elsewhere = any(fixed.map((tag) => whereInOtherCases(union.branches.get(name)!, tag)));
    return without(elsewhere, admits(other.members.get(member.name), name));
  });
  return { ...member, type };
}

/** An enum that lacks each value in the builds that `where` gives for it. */
function withoutValues(type: WireEnum, where: (name: string) => Condition): WireEnum {
  const values = new Map<string, WireElement>();
  for (const [name, value] of type.values) {
    const condition = without(value.condition, where(name));
    if (condition !== NEVER) values.set(name, { ...value, condition });
  }
  return { ...type, values };
}

/** The builds in which `branch` lacks the value that a tag is fixed at, and has another of that tag's values. */
function whereInOtherCases(branch: WireObject, { name, type, fixed }: CaseMember): Condition {
  const member = branch.members.get(name);
  if (member?.type.kind !== 'enum' || type.kind !== 'enum') return NEVER;
  const shared = [...member.type.values.values()].map((value) =>
    and(value.condition, type.values.get(value.name)?.condition ?? NEVER),
  );
  return without(any(shared), admits(member, fixed!));
}
