import { memoized } from '../base/memoized.js';
import type { WireMember, WireObject } from './model.js';

const MANY_MEMBERS = 64;

export const mandatoryOf = memoized(({ members }: WireObject): readonly WireMember[] =>
  [...members.values()].filter(({ optional }) => !optional),
);

/** At least the mandatory members and those named. A small message takes little time however large its type is. */
export function membersConcerned(object: WireObject, named: () => Iterable<string>): Iterable<WireMember> {
  const { members } = object;
  if (members.size < MANY_MEMBERS) return members.values();
  const chosen = [...named()].flatMap((name) => members.get(name) ?? []).filter(({ optional }) => optional);
  return mandatoryOf(object).concat(chosen);
}
