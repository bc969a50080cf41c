// How each kind of name is looked up in one release.
import { GROUPED_OPTIONS } from '../option-groups.js';
import type { FactFile, SchemaFile } from './format.js';
import { ACCELERATOR_SUFFIX, Hardware, type ModelFact, type TypeFact, type TypeKind } from './hardware.js';
import { agentOptionIn, hmpCommandIn, isForTarget, optionIn } from './interfaces.js';
import { elementName, schemaFactsOf, type SchemaFacts, type PartFact, type SchemaFact } from './schema.js';
import type { Table } from './table.js';

/** What one release says of a name. */
export interface Entry {
  readonly isDeprecated: boolean;
  readonly isUnstable: boolean;
  /** The type of a member or parameter, or the label of a property. An array is `[str]`. */
  readonly type?: string;
  /** For a member. */
  readonly isOptional?: boolean;
  /** The builds that have it, where some do not. */
  readonly condition?: string;
  /** The name for which it stands. */
  readonly aliasOf?: string;
}

/** The names of one kind, in one release. */
export interface Scope {
  readonly find: (name: string) => Entry | undefined;
  readonly names: () => readonly string[];
}

export interface Question {
  readonly table: Table;
  readonly release: string;
  readonly target: string | null;
  /** Empty for a kind that has no owner. */
  readonly owner: string;
}

/** Null where the table cannot tell. */
type Opener = (question: Question) => Scope | null;

const EMPTY: Scope = { find: () => undefined, names: () => [] };

function entry(name: string, more: Partial<Record<keyof Entry, string | boolean | null>> = {}): Entry {
  const given = Object.entries(more).filter(([, value]) => value !== '' && value !== null);
  return { isDeprecated: false, isUnstable: /^x[-_]/.test(name), ...Object.fromEntries(given) };
}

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

function inHardware(open: (hardware: Hardware, owner: string) => Scope | null): Opener {
  return ({ table, release, target, owner }) => {
    const hardware = Hardware.of(table, release, target);
    return hardware && open(hardware, owner);
  };
}

/** For names that hardly depend on the target: one that was not measured is taken to have those of the others. */
function onAnyTarget(open: Opener): Opener {
  return (question) =>
    open(question) ?? (question.target === null ? null : open({ ...question, target: null }));
}

const isOfKind = (type: TypeFact | undefined, kind: TypeKind): type is TypeFact =>
  type?.kind === kind && !type.isAbstract;

function typesOf(hardware: Hardware, kind: TypeKind, suffix = ''): Scope {
  return {
    find: (name) => (isOfKind(hardware.type(name + suffix), kind) ? entry(name) : undefined),
    names: () =>
      hardware
        .types()
        .filter((type) => isOfKind(type, kind) && type.name.endsWith(suffix))
        .map(({ name }) => name.slice(0, name.length - suffix.length)),
  };
}

function devices(hardware: Hardware): Scope {
  const types = typesOf(hardware, 'device');
  return {
    find(name) {
      const aliasOf = hardware.alias(name);
      return types.find(name) ?? (aliasOf === undefined ? undefined : entry(name, { aliasOf }));
    },
    names: () => [...types.names(), ...hardware.names('aliases')],
  };
}

function models(find: (name: string) => ModelFact | undefined, names: () => string[]): Scope {
  return {
    find(name) {
      const model = find(name);
      const aliasOf = model && model.name !== name ? model.name : null;
      return model && entry(name, { isDeprecated: model.isDeprecated, aliasOf });
    },
    names,
  };
}

function properties(
  kind: TypeKind,
  typeOf: (hardware: Hardware, owner: string) => string | undefined,
): Opener {
  return inHardware((hardware, owner) => {
    const type = hardware.type(typeOf(hardware, owner) ?? '');
    if (type?.kind !== kind) return EMPTY;
    if (!type.hasKnownProperties) return null;
    return {
      find(name) {
        const property = hardware.property(type.name, name);
        return property && entry(name, { type: property.label });
      },
      names: () => hardware.propertyNames(type.name),
    };
  });
}

function parameters(question: Question): Scope | null {
  const { table, release, target, owner } = question;
  if (!optionIn(release, owner, table)) return EMPTY;
  // These are the same on every target that has them.
  const hardware = Hardware.of(table, release, target) ?? Hardware.of(table, release, null);
  const types = hardware?.parameters(GROUPED_OPTIONS.get(owner)?.group ?? owner.slice(1));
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
  const entries = parts.map((part) => marked(schema, part));
  const jsonType = ({ type }: PartFact): string =>
    type.replace(elementName(type), (name) => schema.type(name)?.kind ?? name);
  return entry(first.name, {
    isDeprecated: entries.every(({ isDeprecated }) => isDeprecated),
    isUnstable: entries.every(({ isUnstable }) => isUnstable),
    condition: parts.every(({ condition }) => condition === first.condition) ? first.condition : null,
    type: [...new Set(parts.map(jsonType))].join(' or '),
    isOptional: first.role === 'value' ? null : parts.every(({ role }) => role === 'optional'),
  });
}

/** The owner is a command or event, and perhaps a path into it. A name is a further path, and may end in `=VALUE`. */
function members(rootOf: (schema: SchemaFacts, entity: string) => string | undefined): Opener {
  return ({ table, release, owner }) => {
    if (!table.covers(release, 'monitor')) return null;
    const [entity, ...start] = owner.split('.') as [string, ...string[]];
    const schema = (['monitor', 'agent'] as const)
      .map((file) => schemaFactsOf(table, file, release))
      .find((each) => rootOf(each, entity) !== undefined);
    if (!schema) return EMPTY;
    const inner = (parts: readonly Pick<PartFact, 'type'>[], list: 'membersOf' | 'valuesOf'): PartFact[] =>
      [...new Set(parts.map(({ type }) => type))].flatMap((type) => schema[list](type));
    const root = [{ type: rootOf(schema, entity)! }];
    const follow = (path: readonly string[]): readonly Pick<PartFact, 'type'>[] =>
      path.reduce((parts, step) => inner(parts, 'membersOf').filter(({ name }) => name === step), root);
    return {
      find(written) {
        const [path, value] = written.split('=') as [string, string?];
        const steps = [...start, ...(path === '' ? [] : path.split('.'))];
        const last = value ?? steps.pop();
        const parts = inner(follow(steps), value === undefined ? 'membersOf' : 'valuesOf');
        return memberEntry(
          schema,
          parts.filter(({ name }) => name === last),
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
  /** With aliases, and with those that only a board can make. */
  device: inHardware(devices),
  'device-property': properties('device', (hardware, owner) =>
    hardware.type(owner) ? owner : hardware.alias(owner),
  ),
  machine: inHardware((hardware) =>
    models(
      (name) => hardware.machine(name),
      () => hardware.names('machines'),
    ),
  ),
  'machine-property': properties('machine', (hardware, owner) => hardware.machine(owner)?.typename),
  'cpu-model': inHardware((hardware) =>
    hardware.listsCpuModels
      ? models(
          (name) => hardware.cpuModel(name),
          () => hardware.names('cpu-models'),
        )
      : null,
  ),
  'cpu-property': properties('device', (hardware, owner) => hardware.cpuModel(owner)?.typename),
  object: onAnyTarget(inHardware((hardware) => typesOf(hardware, 'object'))),
  'object-property': onAnyTarget(properties('object', (_, owner) => owner)),
  accelerator: inHardware((hardware) => typesOf(hardware, 'accelerator', ACCELERATOR_SUFFIX)),
  'accelerator-property': properties('accelerator', (_, owner) => owner + ACCELERATOR_SUFFIX),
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
