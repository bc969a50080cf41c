// The proof that an upgrade changes nothing for clients.
import { inputError } from '../../base/diagnostic.js';
import type { Analysis } from '../../language/ir/analyse.js';
import type { Schema } from '../../language/ir/ir.js';
import { compare } from '../../wire/compare/compare.js';
import { messageOf } from '../../wire/compare/message.js';
import { wireOfSchema, type NamedEntry } from '../../wire/from-schema.js';

const NOT_UPGRADED = 'so nothing was changed. This is a fault of qapi-compat; please report it';

/** A type may travel on a command line, so each of `names` is compared, whether or not a command reaches it. */
function entriesOf({ definitions }: Schema, names: ReadonlySet<string>): NamedEntry[] {
  return definitions.flatMap((type) =>
    type.kind === 'command' || type.kind === 'event' || !names.has(type.name)
      ? []
      : (['send', 'receive'] as const).map((direction) => ({ name: type.name, direction, type })),
  );
}

/** Throws unless every message is the same in every build. */
export function assertSameWire(before: Analysis, after: Analysis): void {
  const broken = after.problems.find(({ scope }) => scope === 'wire');
  if (broken)
    throw inputError('upgrade', `the upgraded schema could not be read (${broken.message}), ${NOT_UPGRADED}`);
  const names = new Set(
    before.schema.definitions.filter(({ impliedBy }) => impliedBy === null).map(({ name }) => name),
  );
  const [old, current] = [before, after].map(({ schema }) => wireOfSchema(schema, entriesOf(schema, names)));
  const [difference] = compare(old!, current!);
  if (difference)
    throw inputError(
      'upgrade',
      `the upgrade would change the wire (${messageOf(difference)}), ${NOT_UPGRADED}`,
      difference.oldAt,
    );
}
