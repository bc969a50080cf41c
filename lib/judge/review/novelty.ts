// Whether something that OLD's text lacks is new to a client too, or only spells out what was there.
import { memoized } from '../../base/memoized.js';
import { editsBetween } from '../../language/ir/edits.js';
import type { Definition, Schema, Type } from '../../language/ir/ir.js';
import { branchesOf, forEachUse, reachedFrom } from '../../language/ir/uses.js';
import type { Pair } from '../../project/pairs.js';
import type { Side } from '../../project/side.js';
import { namesakeIn } from './ancestry.js';
import type { Patch, Touched } from './patch.js';
import { definitionsOf, partsWrittenIn, wholeOf, type Written } from './written.js';

const reachedIn = memoized(({ wire, analysis }: Side) => {
  const entities = analysis!.schema.definitions.filter(({ kind }) => kind === 'command' || kind === 'event');
  const entries = [...(wire.entries?.values() ?? [])].flatMap(({ definition }) => definition ?? []);
  return { byMessages: reachedFrom(entities), byEntries: reachedFrom(entries) };
});

/** Whether a command or an event leads to it. */
export function isInMessages({ pair, definition }: Touched): boolean {
  return reachedIn(pair.new).byMessages.has(definition);
}

/** The same, or an entry type. */
export function isOnWire(touched: Touched): boolean {
  return isInMessages(touched) || reachedIn(touched.pair.new).byEntries.has(touched.definition);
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

/** The command of OLD that took unlisted arguments, if a type now lists some of them. */
function openCommandOver(type: Definition, pair: Pair): Written | undefined {
  const users = usersIn(pair.new.analysis!.schema).get(type) ?? [];
  const open = [...users].find(
    ({ kind, name }) => kind === 'command' && pair.old.wire.commands.get(name)?.open,
  );
  return open && namesakeIn(pair.old.analysis!.schema, wholeOf(open));
}

/**
 * For a type with no past: what in OLD it spells out, as an enum does that takes the place of a `str`. An alternate
 * spells out nothing, since it lets an old member take more.
 */
export function spelledOutBy({ pair, definition }: Touched, patch: Patch): Written | undefined {
  const { schema } = pair.new.analysis!;
  const types = new Set([definition]);
  // The set grows while it is walked.
  for (const type of types) {
    if (type.kind === 'alternate') continue;
    for (const user of usersIn(schema).get(type) ?? []) {
      for (const way of waysTo(type, user, schema)) {
        const past = patch.pastOf(way, pair) ?? openCommandOver(user, pair);
        if (past) return past;
        if (!patch.pastOf(wholeOf(way.definition), pair)) types.add(way.definition);
      }
    }
  }
  return undefined;
}

/** Whether a union goes by an enum. */
export function isTag({ pair, definition }: Touched): boolean {
  return pair.new.analysis!.schema.definitions.some(
    (each) => each.kind === 'object' && each.variants?.tagType === definition,
  );
}

/** Whether the change also edits what a definition says, or gives it a new user. */
export function isReworked({ pair, definition }: Touched, patch: Patch): boolean {
  const [before, after] = [pair.old.analysis!.schema, pair.new.analysis!.schema];
  const twin = definitionsOf(before).get(definition.name);
  if (!twin || editsBetween(before, after).affected.has(twin)) return true;
  return [...(usersIn(after).get(definition) ?? [])].some((user) => !patch.pastOf(wholeOf(user), pair));
}
