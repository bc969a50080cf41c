// Types that travel outside any command: on a command line, or in a file.
import { inputError } from '../base/diagnostic.js';
import { didYouMean } from '../base/spelling.js';
import type { Unchecked } from '../base/unchecked.js';
import type { Definition, Type } from '../language/ir/ir.js';
import { wireOfSchema, type NamedEntry } from '../wire/from-schema.js';
import { wireOfTimeline } from '../wire/from-timeline.js';
import type { Direction } from '../wire/model.js';
import type { Pair } from './pairs.js';
import { typeNamedIn, typeNamesOf, type Side } from './side.js';

export const DIRECTIONS = ['send', 'receive'] as const;

export interface Entry {
  /** What findings call it. */
  readonly name: string;
  /** The names that its type has had, oldest first. A side takes the last that it has. */
  readonly types: readonly string[];
  readonly direction: Direction;
  /** It is passed over if neither side has it. */
  readonly optional?: boolean;
}

export function entryOf(
  types: readonly string[],
  direction: Direction = 'send',
  name = types.at(-1)!,
): Entry {
  return { name, types, direction };
}

export const ENTRY_FORM =
  "TYPE, or OLD=NEW for a renamed one, with ':send' or ':receive' after it if need be";

/** Null unless the text has the `ENTRY_FORM`. */
export function parseEntry(text: string): Entry | null {
  const [, types, direction] = /^([\w.-]+(?:[=,][\w.-]+)*)(?::(send|receive))?$/.exec(text) ?? [];
  return types === undefined ? null : entryOf(types.split(/[=,]/), direction as Direction | undefined);
}

function typeFor(side: Side, { types }: Entry): (Definition & Type) | undefined {
  return types.map((name) => typeNamedIn(side, name)).findLast(Boolean);
}

const extended = new WeakMap<object, Map<string, Side['wire']>>();

/** The side, with those of the entries that it has on its wire. */
export function withEntries(side: Side, entries: readonly Entry[]): Side {
  const { analysis, builtIn } = side;
  const named = entries.flatMap((entry): NamedEntry | [] => {
    const type = typeFor(side, entry);
    return type ? { name: entry.name, direction: entry.direction, type } : [];
  });
  const origin = analysis ?? builtIn?.definitions;
  if (!origin || named.length === 0) return side;
  const wires = extended.get(origin) ?? new Map<string, Side['wire']>();
  const key = JSON.stringify(entries);
  if (!wires.has(key)) {
    const wire =
      'schema' in origin ? wireOfSchema(origin.schema, named) : wireOfTimeline(origin, side.wire.at, named);
    extended.set(origin, wires.set(key, wire));
  }
  return {
    ...side,
    wire: wires.get(key)!,
    warnings: side.warnings.filter(({ code }) => code !== 'no-entities'),
  };
}

/** Root files share modules, so each entry goes to the first pair that has it. Of two alike, the later counts. */
export function assignEntries(
  pairs: readonly Pair[],
  given: readonly Entry[],
): { assigned: Entry[][]; unchecked: Unchecked[] } {
  const assigned = pairs.map((): Entry[] => []);
  const unchecked: Unchecked[] = [];
  if (given.length > 0 && pairs.some((pair) => pair.old.wire.isDump || pair.new.wire.isDump))
    return { assigned, unchecked: [{ what: 'the entry types', why: 'a dump has no names of types' }] };
  for (const entry of new Map(given.map((each) => [`${each.name} ${each.direction}`, each])).values()) {
    const first = (...sides: ('old' | 'new')[]): number =>
      pairs.findIndex((pair) => sides.every((side) => typeFor(pair[side], entry)));
    const index = [first('old', 'new'), first('old'), first('new')].find((each) => each >= 0);
    if (index !== undefined) assigned[index]!.push(entry);
    if (index === undefined && !entry.optional) {
      const hint = didYouMean(
        entry.types.at(-1)!,
        pairs.flatMap((pair) => typeNamesOf(pair.new)),
      );
      throw inputError(
        'entry',
        `neither side has the type '${entry.types.join("' or '")}', which is named as an entry${hint}`,
      );
    }
    if (index !== undefined && first('old') < 0 && !entry.optional)
      unchecked.push({
        what: entry.name,
        why: 'OLD has no such type; if it was renamed, give both names as OLD=NEW',
      });
  }
  return { assigned, unchecked };
}
