import { holdsIn, type Build } from '../base/condition/build.js';
import { ALWAYS, type Condition } from '../base/condition/formula.js';
import type { Json } from '../base/json/value.js';
import {
  allMembers,
  BUILTIN_ARRAYS,
  BUILTIN_TYPES,
  EMPTY_OBJECT,
  type Command,
  type Event,
  type Feature,
  type Schema,
  type Type,
} from '../language/ir/ir.js';
import { unitsOf } from './output.js';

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

const INT = BUILTIN_TYPES.find(({ name }) => name === 'int')!;
const INT_ARRAY = BUILTIN_ARRAYS.find(({ element }) => element === INT)!;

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

/** The commands and events, then the types that they reach, in order of first use. Keys are in sorted order. */
export function describeSchema(schema: Schema, unmask: boolean): Guarded[] {
  const names = new Map<Type, string>();
  let numbered = 0;

  /** The name by which a type is referred to. All integer types are `int`. */
  function use(written: Type): string {
    const isInteger = (type: Type): boolean => type.kind === 'builtin' && type.jsonType === 'int';
    const type = isInteger(written)
      ? INT
      : written.kind === 'array' && isInteger(written.element)
        ? INT_ARRAY
        : written;
    let name = names.get(type);
    if (name === undefined) {
      // An array takes its place in the order before its element does.
      names.set(type, '');
      name =
        type.kind === 'array'
          ? `[${use(type.element)}]`
          : type.kind === 'builtin' || unmask
            ? type.name
            : String(numbered++);
      names.set(type, name);
    }
    return name;
  }

  function describeEntity(entity: Command | Event): Info {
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

  function describeType(type: Type, name: string): Info {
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

  const entities = unitsOf(schema).flatMap(({ entries }) =>
    entries.filter((entry) => entry.kind === 'command' || entry.kind === 'event'),
  );
  const infos = each(entities, describeEntity);
  // The map grows while it is walked.
  for (const [type, name] of names)
    infos.push({ condition: type.condition, value: describeType(type, name) });
  return infos;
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
