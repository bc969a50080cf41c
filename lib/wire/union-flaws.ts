import { nestedBranches, type WireObject } from './model.js';

interface Flaw {
  readonly union: WireObject;
  readonly message: string;
}

/** What leaves the cases of a dump's unions unclear. In a source, name resolution has refused it already. */
export function flawIn(unions: readonly WireObject[]): Flaw | undefined {
  return cycleIn(unions) ?? clashIn(unions);
}

function branchesOf({ union }: WireObject): WireObject[] {
  return [...(union?.branches.values() ?? [])];
}

/** Peels off the unions that no other contains; whatever is left contains itself. */
function cycleIn(unions: readonly WireObject[]): Flaw | undefined {
  const containers = new Map<WireObject, number>();
  for (const branch of unions.flatMap(branchesOf)) containers.set(branch, (containers.get(branch) ?? 0) + 1);
  const free = unions.filter((union) => !containers.has(union));
  for (const union of free) {
    for (const branch of branchesOf(union))
      if (containers.set(branch, containers.get(branch)! - 1).get(branch) === 0) free.push(branch);
  }
  const union = unions.find((each) => containers.get(each));
  return union && { union, message: 'a union contains itself' };
}

/** A name that only one object has needs no search. */
function clashIn(unions: readonly WireObject[]): Flaw | undefined {
  const owners = new Map<string, number>();
  for (const { members } of new Set([...unions, ...unions.flatMap(branchesOf)]))
    for (const name of members.keys()) owners.set(name, (owners.get(name) ?? 0) + 1);
  for (const union of unions) {
    const shared = [...union.members.keys()].filter((name) => owners.get(name)! > 1);
    for (const { members } of union.union && shared.length > 0 ? nestedBranches(union.union) : []) {
      const name = shared.find((each) => members.has(each));
      if (name !== undefined)
        return { union, message: `both a union and its branch have the member '${name}'` };
    }
  }
  return undefined;
}
