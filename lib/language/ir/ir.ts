import { ALWAYS, type Condition } from '../../base/condition/formula.js';
import { startOf, type Location } from '../../base/diagnostic.js';
import type { JsonKind } from '../../base/json/value.js';
import type { CommandFlags, Header } from '../syntax/declarations.js';
import type { DocBlock } from '../syntax/doc-comment.js';
import type { Include } from '../syntax/document.js';
import { NO_FEATURES, type Element } from '../syntax/fields.js';
import type { Pragmas } from '../syntax/pragmas.js';
import type { Module } from '../syntax/problems.js';

export type { Element, Feature } from '../syntax/fields.js';
export type { Header, Include, JsonKind, Module };

/** For the code that builds a graph of readonly nodes. */
export type Writable<T> = { -readonly [K in keyof T]: T[K] };

export interface Schema {
  /** The root comes first. */
  readonly modules: readonly Module[];
  /** In schema order. A type that a definition implies, or an array that it is first to use, precedes it. */
  readonly entries: readonly (Include | Definition | ArrayType)[];
  readonly definitions: readonly Definition[];
  readonly docs: readonly DocBlock[];
  readonly pragmas: Readonly<Pragmas>;
}

export type Definition = EnumType | ObjectType | AlternateType | Command | Event;
export type Type = BuiltinType | EnumType | ArrayType | ObjectType | AlternateType;

export interface BuiltinType {
  readonly kind: 'builtin';
  readonly name: string;
  /** As introspection names it. */
  readonly jsonType: 'string' | 'number' | 'int' | 'boolean' | 'null' | 'value';
  readonly cType: string;
  readonly module: Module;
  readonly condition: Condition;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly name: string;
  readonly element: Type;
  /** An array belongs to its element's module, and exists when its element does. */
  readonly module: Module;
  readonly condition: Condition;
}

export interface EnumType extends Header {
  readonly kind: 'enum';
  readonly values: readonly Element[];
  readonly prefix: string | null;
}

export interface Member extends Element {
  readonly optional: boolean;
  readonly type: Type;
  readonly owner: ObjectType;
}

export interface Branch<T extends Type = Type> {
  readonly name: string;
  readonly at: Location;
  readonly condition: Condition;
  readonly type: T;
}

export interface Variants {
  readonly tag: Member;
  readonly tagType: EnumType;
  /** Those written, then an empty one for each other value of the tag. */
  readonly branches: readonly Branch<ObjectType>[];
}

/** A struct, or with `variants` a union. */
export interface ObjectType extends Header {
  readonly kind: 'object';
  readonly base: ObjectType | null;
  /** Without those of the base. */
  readonly members: readonly Member[];
  readonly variants: Variants | null;
}

export interface AlternateType extends Header {
  readonly kind: 'alternate';
  readonly branches: readonly Branch[];
}

export interface Command extends Header {
  readonly kind: 'command';
  readonly data: ObjectType | null;
  readonly boxed: boolean;
  readonly returns: Type | null;
  readonly flags: CommandFlags;
}

export interface Event extends Header {
  readonly kind: 'event';
  readonly data: ObjectType | null;
  readonly boxed: boolean;
}

export const BUILTIN_MODULE: Module = { file: '<built-in>', path: './builtin', text: '', includedBy: null };

function builtin(name: string, jsonType: BuiltinType['jsonType'], cType: string): BuiltinType {
  return { kind: 'builtin', name, jsonType, cType, module: BUILTIN_MODULE, condition: ALWAYS };
}

export const BUILTIN_TYPES: readonly BuiltinType[] = [
  builtin('str', 'string', 'char *'),
  builtin('number', 'number', 'double'),
  builtin('int', 'int', 'int64_t'),
  ...['int', 'uint'].flatMap((sign) =>
    [8, 16, 32, 64].map((bits) => builtin(`${sign}${bits}`, 'int', `${sign}${bits}_t`)),
  ),
  builtin('size', 'int', 'uint64_t'),
  builtin('bool', 'boolean', 'bool'),
  builtin('any', 'value', 'QObject *'),
  builtin('null', 'null', 'QNull *'),
];

/** Stands for a type that did not resolve. Only a schema with errors holds it. */
export const UNRESOLVED: BuiltinType = builtin('?', 'value', 'void *');

function predefined(name: string): Header {
  const at = startOf(BUILTIN_MODULE.file);
  return {
    module: BUILTIN_MODULE,
    index: -1,
    at,
    title: '',
    name,
    condition: ALWAYS,
    features: NO_FEATURES,
    doc: null,
    impliedBy: null,
  };
}

export const EMPTY_OBJECT: ObjectType = {
  kind: 'object',
  ...predefined('q_empty'),
  base: null,
  members: [],
  variants: null,
};

export const QTYPE: EnumType = {
  kind: 'enum',
  ...predefined('QType'),
  values: ['none', 'qnull', 'qnum', 'qstring', 'qdict', 'qlist', 'qbool'].map(predefined),
  prefix: null,
};

export function arrayOf(element: Type): ArrayType {
  return {
    kind: 'array',
    name: `${element.name}List`,
    element,
    module: element.module,
    condition: element.condition,
  };
}

export const BUILTIN_ARRAYS: readonly ArrayType[] = BUILTIN_TYPES.map(arrayOf);

/** The members of the bases, then the type's own. */
export function allMembers(type: ObjectType): readonly Member[] {
  if (!type.base) return type.members;
  const layers: (readonly Member[])[] = [];
  for (let layer: ObjectType | null = type; layer; layer = layer.base) layers.push(layer.members);
  return layers.reverse().flat();
}

/** Null for `any` and for an alternate, which have several. */
export function jsonKindOf(type: Type): JsonKind | null {
  switch (type.kind) {
    case 'builtin':
      return type.jsonType === 'value' ? null : type.jsonType === 'int' ? 'number' : type.jsonType;
    case 'enum':
      return 'string';
    case 'alternate':
      return null;
    case 'array':
    case 'object':
      return type.kind;
  }
}

/** For messages: `the union 'Disk'`. */
export function describeType(type: Type): string {
  if (type.kind === 'array') return `an array of '${type.element.name}'`;
  const kind =
    type.kind === 'builtin'
      ? 'built-in type'
      : type.kind === 'object'
        ? type.variants
          ? 'union'
          : 'struct'
        : type.kind;
  return `the ${kind} '${type.name}'`;
}
