import type { Complain } from '../syntax/problems.js';
import { underscored } from './c-name.js';
import { hasFeatures } from './features.js';
import {
  allMembers,
  describeType,
  jsonKindOf,
  UNRESOLVED,
  type AlternateType,
  type Branch,
  type Definition,
  type Feature,
  type JsonKind,
  type Member,
  type ObjectType,
} from './ir.js';

type Named = Pick<Feature, 'name' | 'at'>;

/** Finds names that collide, on the wire or in C. Give it each definition after those that it contains. */
export function clashChecker(): (definition: Definition, complain: Complain) => void {
  /** How many objects so far have a member of each C name. A name that only one has needs no search. */
  const owners = new Map<string, number>();
  const isShared = ({ name }: Member): boolean => owners.get(underscored(name))! > 1;

  const countOwner = (_: Member, name: string): void => void owners.set(name, (owners.get(name) ?? 0) + 1);

  function checkObject(type: ObjectType, complain: Complain): void {
    const own = checkDistinct(type.members, 'member', complain);
    own.forEach(countOwner);
    if (type.members.some(hasFeatures))
      for (const { features } of type.members) checkDistinct(features, 'feature', complain);
    if (type.base && type.members.some(isShared)) {
      for (const inherited of allMembers(type.base)) {
        const member = own.get(underscored(inherited.name));
        if (member) report(member, inherited, 'member', complain);
      }
    }
    if (!type.variants) return;
    const common = new Map(
      allMembers(type)
        .filter(isShared)
        .map((member) => [underscored(member.name), member]),
    );
    if (common.size === 0) return;
    // The set grows while it is walked, which reaches nested unions and bases once each.
    const parts = new Set(type.variants.branches.map((branch) => branch.type));
    for (const part of parts) {
      for (const member of part.members) {
        const other = common.get(underscored(member.name));
        if (other) report(member, other, 'member', complain);
      }
      if (part.base) parts.add(part.base);
      for (const branch of part.variants?.branches ?? []) parts.add(branch.type);
    }
  }

  return (definition, complain) => {
    checkDistinct(definition.features, 'feature', complain);
    if (definition.kind === 'object') {
      checkObject(definition, complain);
    } else if (definition.kind === 'enum') {
      checkDistinct(definition.values, 'value', complain);
      if (definition.values.some(hasFeatures))
        for (const { features } of definition.values) checkDistinct(features, 'feature', complain);
    } else if (definition.kind === 'alternate') {
      checkDistinct(definition.branches, 'branch', complain);
      checkJsonKinds(definition, complain);
    }
  };
}

const NOTHING: ReadonlyMap<string, never> = new Map<string, never>();

/** Returns the elements by their C name. */
function checkDistinct<T extends Named>(
  elements: readonly T[],
  what: string,
  complain: Complain,
): ReadonlyMap<string, T> {
  if (elements.length === 0) return NOTHING;
  const byCName = new Map<string, T>();
  let colliding: Map<string, T> | undefined;
  for (let index = 0; index < elements.length; index++) {
    const element = elements[index]!;
    const key = underscored(element.name);
    const first = byCName.get(key);
    if (!first) {
      byCName.set(key, element);
    } else {
      report(element, colliding?.get(element.name) ?? first, what, complain);
      (colliding ??= new Map()).set(element.name, element);
    }
  }
  return byCName;
}

function report(second: Named, first: Named, what: string, complain: Complain): void {
  const note = { at: first.at, message: `the other ${what} is here` };
  if (second.name === first.name) {
    complain('wire', 'name-clash', `there are two of ${what} '${second.name}'`, second.at, note);
  } else {
    const message = `${what} '${second.name}' and '${first.name}' are both '${underscored(first.name)}' in C`;
    complain('c', 'c-name-clash', message, second.at, note);
  }
}

function checkJsonKinds({ branches }: AlternateType, complain: Complain): void {
  const taken = new Map<JsonKind, Branch>();
  for (const branch of branches) {
    const kind = jsonKindOf(branch.type);
    const other = kind && taken.get(kind);
    if (other) {
      complain(
        'wire',
        'alternate-ambiguous',
        `branches '${other.name}' and '${branch.name}' are both a JSON ${kind}`,
        branch.at,
      );
    } else if (kind) {
      taken.set(kind, branch);
    } else if (branch.type !== UNRESOLVED) {
      const message = `branch '${branch.name}' must be of one JSON kind, which ${describeType(branch.type)} is not`;
      complain('wire', 'wrong-type', message, branch.at);
    }
  }
}
