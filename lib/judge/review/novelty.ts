// Whether something that OLD's text lacks is new to a client too, or only spells out what was there.
import { memoized } from '../../base/memoized.js';
import type { Definition, Schema, Type } from '../../language/ir/ir.js';
import { branchesOf, forEachUse, reachedFrom } from '../../language/ir/uses.js';
import type { Side } from '../../project/side.js';
import type { Patch, Touched } from './patch.js';
import { definitionsOf, partsWrittenIn, wholeOf, type Written } from './written.js';

const reachedIn = memoized(({ wire, analysis }: Side): ReadonlySet<Definition> => {
  const entities = analysis!.schema.definitions.filter(({ kind }) => kind === 'command' || kind === 'event');
  const entries = [...(wire.entries?.values() ?? [])].flatMap(({ definition }) => definition ?? []);
  return reachedFrom([...entities, ...entries]);
});

/** Whether a command, an event or an entry type leads to it. */
export function isOnWire({ pair, definition }: Touched): boolean {
  return reachedIn(pair.new).has(definition);
}

const usersIn = memoized((schema: Schema): ReadonlyMap<Definition, ReadonlySet<Definition>> => {
  const users = new Map<Definition, Set<Definition>>();
  for (const each of schema.definitions)
    forEachUse(each, (type) => {
      const user = definitionsOf(schema).get(each.impliedBy ?? each.name)!;
      if (user !== type) users.set(type, (users.get(type) ?? new Set<Definition>()).add(user));
    });
  return users;
});

const innermost = (type: Type): Type => (type.kind === 'array' ? innermost(type.element) : type);

/** The parts of a user that lead to a type: members, or the values of a union's tag. Else the user as a whole. */
function waysTo(type: Definition, user: Definition, schema: Schema): Written[] {
  const members = [...partsWrittenIn(user).values()].filter(
    ({ part }) => 'type' in part! && innermost(part.type as Type) === type,
  );
  const tag =
    user.kind === 'object' && user.variants && definitionsOf(schema).get(user.variants.tagType.name);
  const values = branchesOf(user).flatMap((branch) =>
    tag && !tag.impliedBy && branch.type === type ? (partsWrittenIn(tag).get(branch.name) ?? []) : [],
  );
  return members.length + values.length > 0 ? [...members, ...values] : [wholeOf(user)];
}

/**
 * For a type with no past: whether something old leads to it, as to an enum that takes the place of a `str`. An
 * alternate does not count so, since it lets an old member take more.
 */
export function spellsOut({ pair, definition }: Touched, patch: Patch): boolean {
  const { schema } = pair.new.analysis!;
  const types = new Set([definition]);
  // The set grows while it is walked.
  for (const type of types) {
    if (type.kind === 'alternate') continue;
    for (const user of usersIn(schema).get(type) ?? []) {
      for (const way of waysTo(type, user, schema)) {
        if (patch.pastOf(way, pair)) return true;
        if (!patch.pastOf(wholeOf(way.definition), pair)) types.add(way.definition);
      }
    }
  }
  return false;
}
