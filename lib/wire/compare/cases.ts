import { ALWAYS, and, any, NEVER, not, or, type Condition } from '../../base/condition/formula.js';
import type { Location } from '../../base/diagnostic.js';
import { memoized } from '../../base/memoized.js';
import type { Feature } from '../../language/ir/ir.js';
import {
  alternativeFor,
  nestedBranches,
  type WireMember,
  type WireObject,
  type WireUnion,
} from '../model.js';
import type { Edge } from './difference.js';

/** A member on its way down into the cases. A tag that was split on remembers its value. */
export interface CaseMember extends WireMember {
  readonly fixed?: string;
  /** The other side has it in some branch. */
  readonly isCarried?: true;
}

/** What is still to be compared of one object, once some of its tags have values. */
export interface Remainder {
  readonly at: Location;
  readonly members: ReadonlyMap<string, CaseMember>;
  readonly features: readonly Feature[];
  readonly union: WireUnion | null;
  /** The other side's member for the tag of `union`, if that was compared further up. */
  readonly counterpart?: CaseMember;
}

/** One value of a tag, on which the two sides agree where `condition` holds, and what each has left there. */
export interface Case extends Omit<Edge, 'from'> {
  readonly old: Remainder | WireObject;
  readonly new: Remainder | WireObject;
}

const namesBelow = memoized((union: WireUnion) => {
  const names = { members: new Set<string>(), features: new Set<string>() };
  for (const branch of nestedBranches(union)) {
    for (const member of branch.members.keys()) names.members.add(member);
    for (const feature of branch.features) names.features.add(feature.name);
  }
  return names;
});

/** Whether some case of the union has a member or feature of this name in its branch. */
function liesBelow(union: WireUnion | null, what: 'members' | 'features', name: string): boolean {
  return union !== null && namesBelow(union)[what].has(name);
}

/** The builds in which a side lets its member have this value. One that lacks it, or does not list values, does. */
export function admits(member: CaseMember | undefined, value: string): Condition {
  if (!member) return ALWAYS;
  if (member.fixed !== undefined) return member.fixed === value ? ALWAYS : NEVER;
  const text = alternativeFor(member.type, 'string');
  if (text?.type.kind !== 'enum') return ALWAYS;
  return or(not(and(member.condition, text.condition)), text.type.values.get(value)?.condition ?? NEVER);
}

/** A member that the other side has only inside some branch is compared there. */
export function isCarried({ name }: CaseMember, other: Remainder): boolean {
  return !other.members.has(name) && liesBelow(other.union, 'members', name);
}

export function isFeatureCarried({ name }: Feature, old: Remainder, current: Remainder): boolean {
  return liesBelow(old.union, 'features', name) || liesBelow(current.union, 'features', name);
}

/** What a side takes down into its cases. */
function carry(side: Remainder, other: Remainder): Remainder {
  return {
    at: side.at,
    members: new Map(
      [...side.members]
        .filter(([, member]) => isCarried(member, other))
        .map(([name, member]) => [name, { ...member, isCarried: true }]),
    ),
    features: side.features.filter((feature) => isFeatureCarried(feature, side, other)),
    union: side.union,
    counterpart: side.counterpart ?? (side.union ? other.members.get(side.union.tag.name) : undefined),
  };
}

/** The cases of the next tag by which the comparison goes on; null if neither side has a tag left. */
export function casesOf(old: Remainder, current: Remainder): Case[] | null {
  if (!old.union || !current.union) {
    const only = old.union ?? current.union;
    return only && casesBy(only, old, current, ALWAYS);
  }
  // A tag that the other side has only inside its branches waits until those have been entered.
  if (!isCarried(old.union.tag, current)) return casesBy(old.union, old, current, ALWAYS);
  const cases = casesBy(current.union, old, current, ALWAYS);
  if (!isCarried(current.union.tag, old)) return cases;
  // Each tag lies below the other. Where the new one has no value, only the old one leads to their meeting.
  return [...cases, ...casesBy(old.union, old, current, not(whereInhabited(current.union)))];
}

function casesBy({ tag }: WireUnion, old: Remainder, current: Remainder, where: Condition): Case[] {
  const oldUnion = old.union?.tag.name === tag.name ? old.union : null;
  const newUnion = current.union?.tag.name === tag.name ? current.union : null;
  const oldTag = oldUnion?.tag ?? old.members.get(tag.name) ?? current.counterpart;
  const newTag = newUnion?.tag ?? current.members.get(tag.name) ?? old.counterpart;
  const oldValues = oldTag && alternativeFor(oldTag.type, 'string')?.type;

  const [oldRest, newRest] = [carry(old, current), carry(current, old)];
  const cases: Case[] = [];
  for (const value of tag.type.values.keys()) {
    const condition = and(where, and(admits(oldTag, value), admits(newTag, value)));
    if (condition === NEVER) continue;
    cases.push({
      step: { kind: 'case', tag: tag.name, value },
      condition,
      passes: (oldValues?.kind === 'enum' && oldValues.values.get(value)) || null,
      old: oldUnion ? enter(oldRest, oldUnion, value) : oldRest,
      new: newUnion ? enter(newRest, newUnion, value) : newRest,
    });
  }
  return cases;
}

/** A tag that one side has fixed may meet the other side's member only here, and be contradicted by it. */
export function whereFixedTagsAgree(old: Remainder, current: Remainder): Condition {
  let condition = ALWAYS;
  for (const [side, other] of [
    [old, current],
    [current, old],
  ] as const) {
    if ('kind' in side) continue;
    for (const { name, fixed } of side.members.values()) {
      if (fixed !== undefined) condition = and(condition, admits(other.members.get(name), fixed));
    }
  }
  return condition;
}

/** The builds in which an object has a case, going by its own tag alone. */
export function whereInhabited(union: WireUnion | null): Condition {
  return union ? any([...union.tag.type.values.values()].map(({ condition }) => condition)) : ALWAYS;
}

/** The builds in which the sides also agree on some value for each tag that is nested in a case. */
export function whereComplete({ condition, old, new: current }: Case, budget: { unions: number }): Condition {
  const agreed = and(condition, whereFixedTagsAgree(old, current));
  if (!(old.union ?? current.union) || budget.unions-- <= 0) return agreed;
  const inner: Condition[] = [];
  for (const each of casesOf(old, current)!) {
    if (inner[inner.push(whereComplete(each, budget)) - 1] === ALWAYS) break;
  }
  return and(agreed, any(inner));
}

/** What `carried` becomes in the case `value` of its union. */
function enter(carried: Remainder, union: WireUnion, value: string): Remainder | WireObject {
  const branch = union.branches.get(value)!;
  if (carried.members.size + carried.features.length === 0) return branch;
  const members = new Map<string, CaseMember>([...carried.members, ...branch.members]);
  const tag = carried.members.get(union.tag.name);
  if (tag) members.set(tag.name, { ...tag, fixed: value });
  return { at: branch.at, members, features: [...carried.features, ...branch.features], union: branch.union };
}
