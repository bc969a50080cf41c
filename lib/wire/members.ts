import type { WireMember, WireObject } from './model.js';

const MANY_MEMBERS = 64;
const mandatoryMembers = new WeakMap<WireObject, readonly WireMember[]>();

export function mandatoryOf(object: WireObject): readonly WireMember[] {
  if (!mandatoryMembers.has(object))
    mandatoryMembers.set(
      object,
      [...object.members.values()].filter(({ optional }) => !optional),
    );
  return mandatoryMembers.get(object)!;
}

/** At least the mandatory members and those named. A small message takes little time however large its type is. */
export function membersConcerned(object: WireObject, named: () => Iterable<string>): Iterable<WireMember> {
  const { members } = object;
  if (members.size < MANY_MEMBERS) return members.values();
  const chosen = [...named()].flatMap((name) => members.get(name) ?? []).filter(({ optional }) => optional);
  return mandatoryOf(object).concat(chosen);
}
