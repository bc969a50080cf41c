import { holdsIn, type Build } from '../base/condition/build.js';
import { ALWAYS, type Condition } from '../base/condition/formula.js';
import type { Json } from '../base/json/value.js';
import {
  allMembers,
  EMPTY_OBJECT,
  type Command,
  type Event,
  type Feature,
  type Schema,
  type Type,
} from '../language/ir/ir.js';
import { builtinArraysOf, traitsOf, unitsOf, type GenerateOptions } from './output.js';
import { namesByFirstUse, namesByPlace, PREDEFINED_TYPES, shownType, type TypeNamer } from './type-names.js';

/** Introspection data for all builds at once: JSON whose array elements have conditions. */
export type Info = null | boolean | string | readonly Guarded[] | InfoObject;

/** A member that is undefined is left out. */
export interface InfoObject {
  readonly [key: string]: Info | undefined;
}

export interface Guarded {
  readonly condition: Condition;
  readonly value: Info;
}

export function isInfoList(info: Info): info is readonly Guarded[] {
  return Array.isArray(info);
}

function each<T extends { readonly condition: Condition }>(
  items: readonly T[],
  describe: (item: T) => Info,
): Guarded[] {
  return items.map((item) => ({ condition: item.condition, value: describe(item) }));
}

const nameOf = ({ name }: Feature): string => name;

function featuresOf({ features }: { readonly features: readonly Feature[] }): Guarded[] | undefined {
  return features.length > 0 ? each(features, nameOf) : undefined;
}

/** The value of `query-qmp-schema`. Keys are in sorted order. */
export function describeSchema(schema: Schema, options: Pick<GenerateOptions, 'unmask' | 'qemu'>): Guarded[] {
  return (traitsOf(options).unreachedTypes ? describeAll : describeReached)(schema, options.unmask ?? false);
}

/** The commands and events, then the types that they reach, in order of first use. */
function describeReached(schema: Schema, unmask: boolean): Guarded[] {
  const { namer, names } = namesByFirstUse(unmask);
  const entities = unitsOf(schema).flatMap(({ entries }) =>
    entries.filter((entry) => entry.kind === 'command' || entry.kind === 'event'),
  );
  const infos = each(entities, (entity) => describeEntity(entity, namer));
  // The map grows while it is walked.
  for (const type of names.keys())
    infos.push({ condition: type.condition, value: describeType(type, namer) });
  return infos;
}

/** The predefined types, then all that each module defines. */
function describeAll(schema: Schema, unmask: boolean): Guarded[] {
  const namer = namesByPlace(schema, unmask);
  const entries = [
    ...PREDEFINED_TYPES.filter((type) => shownType(type) === type),
    ...builtinArraysOf(schema),
    ...unitsOf(schema).flatMap((unit) => unit.entries),
  ];
  return each(entries, (entry) =>
    entry.kind === 'command' || entry.kind === 'event'
      ? describeEntity(entry, namer)
      : describeType(entry, namer),
  );
}

function describeEntity(entity: Command | Event, use: TypeNamer): Info {
  const isCommand = entity.kind === 'command';
  return {
    'allow-oob': (isCommand && entity.flags.allowOob) || undefined,
    'arg-type': use(entity.data ?? EMPTY_OBJECT),
    features: featuresOf(entity),
    'meta-type': entity.kind,
    name: entity.name,
    'ret-type': isCommand ? use(entity.returns ?? EMPTY_OBJECT) : undefined,
  };
}

function describeType(type: Type, use: TypeNamer): Info {
  const name = use(type);
  switch (type.kind) {
    case 'builtin':
      return { 'json-type': type.jsonType, 'meta-type': type.kind, name };
    case 'array':
      return { 'element-type': use(type.element), 'meta-type': type.kind, name };
    case 'enum': {
      const members = each(type.values, (value) => ({ features: featuresOf(value), name: value.name }));
      return {
        features: featuresOf(type),
        members,
        'meta-type': type.kind,
        name,
        values: each(type.values, nameOf),
      };
    }
    case 'alternate':
      return {
        features: featuresOf(type),
        members: each(type.branches, (branch) => ({ type: use(branch.type) })),
        'meta-type': type.kind,
        name,
      };
    case 'object':
      return {
        features: featuresOf(type),
        members: each(allMembers(type), (member) => {
          return {
            default: member.optional ? null : undefined,
            features: featuresOf(member),
            name: member.name,
            type: use(member.type),
          };
        }),
        'meta-type': type.kind,
        name,
        tag: type.variants?.tag.name,
        variants: type.variants
          ? each(type.variants.branches, (branch) => ({ case: branch.name, type: use(branch.type) }))
          : undefined,
      };
  }
}

/** What one build has of the data. */
export function infoInBuild(info: Info, build: Build): Json {
  if (typeof info !== 'object' || info === null) return info;
  if (isInfoList(info)) {
    const elements: Json[] = [];
    for (const { condition, value } of info)
      if (condition === ALWAYS || holdsIn(condition, build)) elements.push(infoInBuild(value, build));
    return elements;
  }
  const object: Record<string, Json> = {};
  for (const key in info) if (info[key] !== undefined) object[key] = infoInBuild(info[key], build);
  return object;
}
