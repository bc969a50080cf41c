// What the table says of one release's schema, by name.
import { memoized } from '../../base/memoized.js';
import { DEPRECATED_IN_TEXT, MARK_IF, wordsIn, type SchemaFile } from './format.js';
import type { Table } from './table.js';

export interface SchemaFact {
  readonly name: string;
  /** Such as `CONFIG_VNC && !CONFIG_WIN32`; empty if it always holds. */
  readonly condition: string;
  /** Its features, each perhaps with a condition. */
  readonly marks: readonly string[];
}

/** A type is named by its name, an array as `[NAME]`, and none by the empty text. */
export interface CommandFact extends SchemaFact {
  readonly data: string;
  readonly returns: string;
  readonly flags: readonly string[];
}

export interface EventFact extends SchemaFact {
  readonly data: string;
}

export interface NamedTypeFact extends SchemaFact {
  readonly kind: 'enum' | 'object' | 'alternate';
  readonly base: string;
  /** The member that tells the cases of a union apart. */
  readonly tag: string;
  /** The definition in which a type with no name of its own is written. */
  readonly impliedBy: string;
}

export interface PartFact extends SchemaFact {
  readonly role: 'member' | 'optional' | 'value' | 'branch';
  readonly type: string;
}

/** The name of a type, or of the element of an array. */
export function elementName(type: string): string {
  return type.startsWith('[') ? type.slice(1, -1) : type;
}

type Columns = readonly string[];

// A fact holds in many releases, and is the same object in all.
const commandFact = memoized(([, name, data, returns, flags, condition, marks]: Columns): CommandFact => ({
  name: name!,
  condition: condition!,
  marks: wordsIn(marks!),
  data: data!,
  returns: returns!,
  flags: wordsIn(flags!),
}));

const eventFact = memoized(([, name, data, condition, marks]: Columns): EventFact => ({
  name: name!,
  condition: condition!,
  marks: wordsIn(marks!),
  data: data!,
}));

const namedTypeFact = memoized(
  ([, name, kind, base, tag, impliedBy, condition, marks]: Columns): NamedTypeFact => ({
    name: name!,
    condition: condition!,
    marks: wordsIn(marks!),
    kind: kind as NamedTypeFact['kind'],
    base: base!,
    tag: tag!,
    impliedBy: impliedBy!,
  }),
);

const partFact = memoized(([, , name, role, type, condition, marks]: Columns): PartFact => ({
  name: name!,
  condition: condition!,
  marks: wordsIn(marks!),
  role: role as PartFact['role'],
  type: type!,
}));

export class SchemaFacts {
  private readonly below = new Map<string, Record<'members' | 'values', PartFact[]>>();

  constructor(
    private readonly table: Table,
    private readonly file: SchemaFile,
    private readonly release: string,
  ) {}

  names(kind: 'command' | 'event' | 'type'): string[] {
    return this.table.all(this.file, [kind], this.release).map(([, name]) => name!);
  }

  command(name: string): CommandFact | undefined {
    const columns = this.one('command', name);
    return columns && commandFact(columns);
  }

  event(name: string): EventFact | undefined {
    const columns = this.one('event', name);
    return columns && eventFact(columns);
  }

  type(name: string): NamedTypeFact | undefined {
    const columns = this.one('type', name);
    return columns && namedTypeFact(columns);
  }

  /** The own members, values and branches of a type. A case of a union that adds nothing has no branch. */
  parts(type: string): PartFact[] {
    return this.table.all(this.file, ['part', type], this.release).map(partFact);
  }

  /** Until a schema uses the feature `unstable`, an `x-` name stands for it. */
  get usesUnstable(): boolean {
    return this.one('uses', 'unstable') !== undefined;
  }

  /** By its feature, in any build, or by its doc comment. */
  isDeprecated(fact: SchemaFact): boolean {
    return hasMark(fact, 'deprecated') || hasMark(fact, DEPRECATED_IN_TEXT);
  }

  isUnstable(fact: SchemaFact): boolean {
    return this.usesUnstable ? hasMark(fact, 'unstable') : /^x[-_]/.test(fact.name);
  }

  /** The members that a value of a type may have, in any case of a union and any form of an alternate. */
  membersOf(type: string): readonly PartFact[] {
    return this.partsBelow(type).members;
  }

  /** The values that a type takes, as an enum or as an alternate with one. */
  valuesOf(type: string): readonly PartFact[] {
    return this.partsBelow(type).values;
  }

  private partsBelow(type: string): Record<'members' | 'values', readonly PartFact[]> {
    const known = this.below.get(type);
    if (known) return known;
    const layers = new Set<string>().add(elementName(type));
    const members: PartFact[] = [];
    const values: PartFact[] = [];
    // The set grows while it is walked.
    for (const layer of layers) {
      layers.add(this.type(layer)?.base || layer);
      for (const part of this.parts(layer))
        if (part.role === 'branch') layers.add(elementName(part.type));
        else (part.role === 'value' ? values : members).push(part);
    }
    return this.below.set(type, { members, values }).get(type)!;
  }

  private one(kind: string, name: string): Columns | undefined {
    return this.table.one(this.file, [kind, name], this.release);
  }
}

const opened = memoized<Table, Record<SchemaFile, Map<string, SchemaFacts>>>(() => ({
  monitor: new Map(),
  agent: new Map(),
}));

/** The same object each time, so that what it has worked out is kept. */
export function schemaFactsOf(table: Table, file: SchemaFile, release: string): SchemaFacts {
  const known = opened(table)[file];
  return known.get(release) ?? known.set(release, new SchemaFacts(table, file, release)).get(release)!;
}

function hasMark({ marks }: SchemaFact, mark: string): boolean {
  return marks.some((each) => each === mark || each.startsWith(mark + MARK_IF));
}
