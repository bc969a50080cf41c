// How each kind of name is looked up in one release.
import { GROUPED_OPTIONS } from '../option-groups.js';
import type { FactFile, SchemaFile } from './format.js';
import { HARDWARE_KINDS } from './hardware-kinds.js';
import { agentOptionIn, hmpCommandIn, isForTarget, optionIn, parametersIn } from './interfaces.js';
import { elementName, schemaFactsOf, type SchemaFacts, type PartFact, type SchemaFact } from './schema.js';
import { EMPTY, entry, type Entry, type Opener, type Question, type Scope } from './scope.js';

function inFile(file: FactFile, find: (name: string, question: Question) => Entry | undefined): Opener {
  return (question) => {
    const { table, release } = question;
    if (!table.covers(release, file)) return null;
    const names = (): string[] => table.all(file, [], release).map(([name]) => name!);
    return {
      find: (name) => find(name, question),
      names: () => names().filter((name) => find(name, question)),
    };
  };
}

/** That under which the parameters of an option are listed. */
export const groupOf = (option: string): string => GROUPED_OPTIONS.get(option)?.group ?? option.slice(1);

function parameters({ table, release, owner }: Question): Scope | null {
  if (!optionIn(release, owner, table)) return EMPTY;
  const types = parametersIn(release, groupOf(owner), table);
  if (!types) return null;
  return {
    find: (name) => (types.has(name) ? entry(name, { type: types.get(name) }) : undefined),
    names: () => [...types.keys()],
  };
}

function marked(schema: SchemaFacts, fact: SchemaFact): Entry {
  const { name, condition } = fact;
  return entry(name, {
    isDeprecated: schema.isDeprecated(fact),
    isUnstable: schema.isUnstable(fact),
    condition,
  });
}

function entities(file: SchemaFile, kind: 'command' | 'event'): Opener {
  return ({ table, release }) => {
    if (!table.covers(release, file)) return null;
    const schema = schemaFactsOf(table, file, release);
    return {
      find(name) {
        const fact = schema[kind](name);
        return fact && marked(schema, fact);
      },
      names: () => schema.names(kind),
    };
  };
}

/** A name may stand in several cases of a union. It has a mark only if it has that in all of them. */
function memberEntry(schema: SchemaFacts, parts: readonly PartFact[]): Entry | undefined {
  const [first] = parts;
  if (!first) return undefined;
  const kindOf = (name: string): string => schema.type(name)?.kind ?? name;
  const jsonType = ({ type }: PartFact): string =>
    type.startsWith('[') ? `[${kindOf(elementName(type))}]` : kindOf(type);
  return entry(first.name, {
    isDeprecated: parts.every((part) => schema.isDeprecated(part)),
    isUnstable: parts.every((part) => schema.isUnstable(part)),
    condition: parts.every(({ condition }) => condition === first.condition) ? first.condition : null,
    type: parts.length === 1 ? jsonType(first) : [...new Set(parts.map(jsonType))].join(' or '),
    isOptional: first.role === 'value' ? null : parts.every(({ role }) => role === 'optional'),
  });
}

type Typed = Pick<PartFact, 'type'>;

/** The owner is a command or event, and perhaps a path into it. A name is a further path, and may end in `=VALUE`. */
function members(rootOf: (schema: SchemaFacts, entity: string) => string | undefined): Opener {
  return ({ table, release, owner }) => {
    if (!table.covers(release, 'monitor')) return null;
    const [entity, ...start] = owner.split('.') as [string, ...string[]];
    const schema = (['monitor', 'agent'] as const)
      .map((file) => schemaFactsOf(table, file, release))
      .find((each) => rootOf(each, entity) !== undefined);
    if (!schema) return EMPTY;
    /** Of the types of some parts, the members or values; with a name, only those that have it. */
    function inner(parts: readonly Typed[], list: 'membersOf' | 'valuesOf', name?: string): PartFact[] {
      const found: PartFact[] = [];
      for (const type of new Set(parts.map(({ type }) => type)))
        found.push(...schema![list](type).filter((part) => name === undefined || part.name === name));
      return found;
    }
    const root: readonly Typed[] = [{ type: rootOf(schema, entity)! }];
    const follow = (path: readonly string[]): readonly Typed[] =>
      path.reduce((parts, step) => inner(parts, 'membersOf', step), root);
    return {
      find(written) {
        const [path, value] = written.split('=') as [string, string?];
        const steps = path === '' ? start.slice() : start.concat(path.split('.'));
        const last = value ?? steps.pop() ?? '';
        return memberEntry(
          schema,
          inner(follow(steps), value === undefined ? 'membersOf' : 'valuesOf', last),
        );
      },
      names: () => [
        ...inner(follow(start), 'membersOf').map(({ name }) => name),
        ...inner(follow(start), 'valuesOf').map(({ name }) => `=${name}`),
      ],
    };
  };
}

export const KINDS = {
  option: inFile('options', (name, { table, release, target }) => {
    const fact = optionIn(release, name, table);
    return fact && isForTarget(fact, target) ? entry(name, { condition: fact.condition }) : undefined;
  }),
  /** Its owner is an option, such as `-drive`. */
  parameter: parameters,
  /** That of a system emulator, such as `aarch64`. */
  target: inFile('targets', (name, { table, release }) =>
    table.one('targets', [name], release) ? entry(name) : undefined,
  ),
  ...HARDWARE_KINDS,
  /** A subcommand is named as `info block`. */
  hmp: inFile('hmp', (name, { table, release }) => {
    const fact = hmpCommandIn(release, name, table);
    return fact && entry(name, { condition: fact.condition, aliasOf: fact.aliasOf });
  }),
  'agent-option': inFile('agent-options', (name, { table, release }) => {
    const fact = agentOptionIn(release, name, table);
    return fact && entry(name, { condition: fact.condition, aliasOf: fact.aliasOf });
  }),
  command: entities('monitor', 'command'),
  event: entities('monitor', 'event'),
  'agent-command': entities('agent', 'command'),
  /** Of a command, or of a type that an option has: `file.driver`, or `file.driver=gluster` for a value. */
  argument: members((schema, name) => schema.command(name)?.data ?? schema.type(name)?.name),
  result: members((schema, name) => schema.command(name)?.returns),
  'event-member': members((schema, name) => schema.event(name)?.data),
} satisfies Record<string, Opener>;

export type Kind = keyof typeof KINDS;
