import { memoized } from '../../base/memoized.js';
import { sameDefinition } from './alike.js';
import type { Definition, Schema } from './ir.js';
import { forEachUse } from './uses.js';

/** Which definitions of a schema are not the same in another. Names match them up, so a renamed one counts as edited. */
export interface Edits {
  /** Those that the other schema lacks, or has in another form. */
  readonly edited: ReadonlySet<Definition>;
  /** Those, and all that use one of them, however indirectly. */
  readonly affected: ReadonlySet<Definition>;
}

const editsTowards = memoized((current: Schema) => memoized((old: Schema) => findEdits(old, current)));

export function editsBetween(old: Schema, current: Schema): Edits {
  return editsTowards(current)(old);
}

function findEdits(old: Schema, current: Schema): Edits {
  if (old === current) return { edited: new Set(), affected: new Set() };
  const byName = new Map<string, Definition>();
  for (const definition of current.definitions) byName.set(definition.name, definition);
  const edited = new Set<Definition>();
  for (const definition of old.definitions) {
    const twin = byName.get(definition.name);
    if (!twin || !sameDefinition(definition, twin)) edited.add(definition);
  }
  const affected = new Set(edited);
  const users = edited.size > 0 ? usersIn(old) : undefined;
  // The set grows while it is walked.
  for (const definition of affected) users!.get(definition)?.forEach((user) => affected.add(user));
  return { edited, affected };
}

const usersIn = memoized((schema: Schema) => {
  const users = new Map<Definition, Definition[]>();
  const note = (type: Definition, user: Definition): void =>
    void (users.get(type)?.push(user) ?? users.set(type, [user]));
  for (const user of schema.definitions) forEachUse(user, note);
  return users;
});
