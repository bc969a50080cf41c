import { ALWAYS, and } from '../../base/condition/formula.js';
import type { DocBlock } from './doc-comment.js';
import {
  checkKeys,
  conditionOf,
  featuresOf,
  NO_FEATURES,
  readFields,
  readNames,
  readTypeReference,
  required,
  wrongShape,
  type Element,
  type Field,
  type TypeReference,
} from './fields.js';
import { entryOf, type Entry, type Node, type ObjectNode, type StringNode } from './parser.js';
import { complainAbout, type Complain, type Item, type Problem } from './problems.js';

/** What every definition says of itself. */
export interface Heading extends Element {
  /** Such as `struct 'Disk'`. */
  readonly title: string;
  /** For a type that the schema implies, such as inline arguments: the name of the definition that implies it. */
  readonly impliedBy: string | null;
}

export interface Header extends Item, Heading {
  readonly doc: DocBlock | null;
  /** Where only this is kept of the doc comment: the names that it calls deprecated. */
  readonly calledDeprecated?: ReadonlySet<string>;
}

export interface CommandFlags {
  readonly gen: boolean;
  readonly successResponse: boolean;
  readonly allowOob: boolean;
  readonly allowPreconfig: boolean;
  readonly coroutine: boolean;
}

interface Payload {
  readonly data: TypeReference | null;
  readonly boxed: boolean;
}

/** A definition in today's terms, whatever dialect it was written in. Types are still names. */
export type Declaration = { readonly header: Heading } & (
  | { readonly kind: 'enum'; readonly values: readonly Element[]; readonly prefix: string | null }
  | { readonly kind: 'struct'; readonly base: TypeReference | null; readonly members: readonly Field[] }
  | {
      readonly kind: 'union';
      readonly base: TypeReference;
      readonly tag: StringNode;
      readonly branches: readonly Field[];
    }
  | { readonly kind: 'alternate'; readonly branches: readonly Field[] }
  | ({
      readonly kind: 'command';
      readonly returns: TypeReference | null;
      readonly flags: CommandFlags;
    } & Payload)
  | ({ readonly kind: 'event' } & Payload)
);

const KEYS = {
  enum: ['enum', 'data', 'prefix', 'if', 'features'],
  struct: ['struct', 'data', 'base', 'if', 'features'],
  union: ['union', 'base', 'discriminator', 'data', 'if', 'features'],
  alternate: ['alternate', 'data', 'if', 'features'],
  command: [
    'command',
    'data',
    'returns',
    'boxed',
    'gen',
    'success-response',
    'allow-oob',
    'allow-preconfig',
    'coroutine',
    'if',
    'features',
  ],
  event: ['event', 'data', 'boxed', 'if', 'features'],
} as const;
type Kind = keyof typeof KEYS;
const KINDS = Object.keys(KEYS) as Kind[];

const isKind = (entry: Entry): entry is Entry & { key: Kind } => KINDS.includes(entry.key as Kind);

interface Reading {
  readonly node: ObjectNode;
  readonly header: Heading;
  readonly complain: Complain;
  /** The types that the definition implies, which precede it. */
  readonly implied: Declaration[];
}

/** Checks the shape of one definition. One that is malformed yields nothing, and its name joins `lost`. */
export function readDeclaration(
  node: ObjectNode,
  item: Item,
  problems: Problem[],
  lost: Set<string>,
): Declaration[] {
  const kinds = node.value.filter(isKind);
  const kind = kinds[0]?.key;
  const name = kinds[0]?.node;
  if (!kind || kinds.length > 1 || name?.kind !== 'string') {
    const complain = complainAbout(problems, 'shape', item);
    if (kinds.length === 1) wrongShape(complain, `the name after '${kind}'`, 'a string', name ?? node);
    else
      complain(
        'wire',
        'definition-kind',
        `a definition has just one of the keys ${KINDS.map((key) => `'${key}'`).join(', ')}`,
      );
    for (const { node: value } of node.value) if (value.kind === 'string') lost.add(value.value);
    return [];
  }

  const titled: Item = {
    module: item.module,
    index: item.index,
    at: item.at,
    title: `${kind} '${name.value}'`,
  };
  const found = problems.length;
  const complain = complainAbout(problems, 'shape', titled);
  checkKeys(node, `this ${kind}`, KEYS[kind], complain);
  const header: Heading = {
    at: item.at,
    title: titled.title,
    name: name.value,
    condition: conditionOf(node, complain),
    features: featuresOf(node, complain),

    impliedBy: null,
  };
  const implied: Declaration[] = [];
  const declaration = READERS[kind]({ node, header, complain, implied });
  if (
    declaration &&
    (problems.length === found || !problems.slice(found).some(({ scope }) => scope === 'wire'))
  ) {
    // It is kept for the whole run, and an array that was pushed to has much room to spare.
    return implied.concat(declaration);
  }
  lost.add(name.value);
  return [];
}

const READERS: Readonly<Record<Kind, (reading: Reading) => Declaration | undefined>> = {
  enum({ node, header, complain }) {
    const data = required(node, 'data', 'an enum', complain);
    const prefix = entryOf(node, 'prefix')?.node;
    if (prefix && prefix.kind !== 'string') return wrongShape(complain, "'prefix'", 'a string', prefix);
    const values = data && readNames(data, "'data'", 'a value', ['name', 'if', 'features'], complain);
    return values && { kind: 'enum', header, values, prefix: prefix?.value ?? null };
  },

  struct({ node, header, complain }) {
    const data = required(node, 'data', 'a struct', complain);
    const baseNode = entryOf(node, 'base')?.node;
    const base = (baseNode && readTypeReference(baseNode, "'base'", false, complain)) ?? null;
    return data && { kind: 'struct', header, base, members: readFields(data, "'data'", 'member', complain) };
  },

  union(reading) {
    const { node, header, complain } = reading;
    const data = required(node, 'data', 'a union', complain);
    if (!entryOf(node, 'base') && !entryOf(node, 'discriminator'))
      return data && readSimpleUnion(data, reading);
    const baseNode = required(node, 'base', 'a union', complain);
    const tag = required(node, 'discriminator', 'a union', complain);
    if (tag && tag.kind !== 'string') return wrongShape(complain, "'discriminator'", 'a member name', tag);
    const base = baseNode && readInlineOrNamed(baseNode, "'base'", 'base', reading);
    return (
      base &&
      tag &&
      data && { kind: 'union', header, base, tag, branches: readFields(data, "'data'", 'branch', complain) }
    );
  },

  alternate({ node, header, complain }) {
    const data = required(node, 'data', 'an alternate', complain);
    if (data?.kind === 'object' && data.value.length === 0)
      complain('wire', 'no-branches', 'an alternate needs a branch', data);
    return (
      data && { kind: 'alternate', header, branches: readFields(data, "'data'", 'alternative', complain) }
    );
  },

  command(reading) {
    const { node, header, complain } = reading;
    const returnsNode = entryOf(node, 'returns')?.node;
    const flags: CommandFlags = {
      gen: readFlag(reading, 'gen', true),
      successResponse: readFlag(reading, 'success-response', true),
      allowOob: readFlag(reading, 'allow-oob', false),
      allowPreconfig: readFlag(reading, 'allow-preconfig', false),
      coroutine: readFlag(reading, 'coroutine', false),
    };
    if (flags.allowOob && flags.coroutine)
      complain('style', 'oob-coroutine', "a command cannot have both 'allow-oob' and 'coroutine'");
    const { data, boxed } = readPayload(reading);
    const returns = (returnsNode && readTypeReference(returnsNode, "'returns'", true, complain)) ?? null;
    return { kind: 'command', header, data, boxed, returns, flags };
  },

  event: (reading) => ({ kind: 'event', header: reading.header, ...readPayload(reading) }),
};

function readFlag({ node, complain }: Reading, key: string, usual: boolean): boolean {
  const flag = entryOf(node, key)?.node;
  if (!flag) return usual;
  if (flag.value !== !usual) {
    complain(
      flag.kind === 'boolean' ? 'style' : 'wire',
      'flag',
      `'${key}' is either ${!usual} or left out`,
      flag,
    );
  }
  return flag.value === true;
}

function readPayload(reading: Reading): Payload {
  const boxed = readFlag(reading, 'boxed', false);
  const data = entryOf(reading.node, 'data')?.node;
  if (boxed && data?.kind !== 'string')
    reading.complain('wire', 'boxed', "with 'boxed', 'data' must name a type", data);
  const isEmpty = !data || (data.kind === 'object' && data.value.length === 0);
  return { boxed, data: isEmpty ? null : (readInlineOrNamed(data, "'data'", 'arg', reading) ?? null) };
}

function readInlineOrNamed(
  node: Node,
  what: string,
  role: string,
  reading: Reading,
): TypeReference | undefined {
  if (node.kind === 'string') return { name: node.value, isArray: false, at: node };
  if (node.kind !== 'object')
    return wrongShape(reading.complain, what, 'a type name or an object of members', node);
  return implyStruct(role, readFields(node, what, 'member', reading.complain), reading);
}

function impliedHeader(name: string, { header }: Reading): Heading {
  const { at, title, condition } = header;
  return { at, title, name, condition, features: NO_FEATURES, impliedBy: header.name };
}

function implyStruct(role: string, members: readonly Field[], reading: Reading): TypeReference {
  const header = impliedHeader(`q_obj_${reading.header.name}-${role}`, reading);
  reading.implied.push({ kind: 'struct', header, base: null, members });
  return { name: header.name, isArray: false, at: header.at };
}

/** Before 6.2, a union without a base stood for `{ "type": BRANCH, "data": VALUE }`. */
function readSimpleUnion(data: Node, reading: Reading): Declaration {
  const { node, header, complain, implied } = reading;
  complain(
    'style',
    'simple-union',
    "a union needs 'base' and 'discriminator'; simple unions are gone from the language",
  );
  const fields = readFields(data, "'data'", 'alternative', complain);
  const tagType = impliedHeader(`${header.name}Kind`, reading);
  implied.push({ kind: 'enum', header: tagType, values: fields, prefix: null });
  const plain = { condition: ALWAYS, features: NO_FEATURES, optional: false };
  const tagField: Field = {
    ...plain,
    name: 'type',
    at: node,
    type: { name: tagType.name, isArray: false, at: node },
  };
  const base = implyStruct('base', [tagField], reading);
  const branches = fields.map((field): Field => {
    const wrapped: Field = { ...plain, name: 'data', at: field.at, type: field.type };
    const within = { ...reading, header: { ...header, condition: and(header.condition, field.condition) } };
    return { ...field, type: implyStruct(`${field.name}-wrapper`, [wrapped], within) };
  });
  return { kind: 'union', header, base, tag: { ...node, kind: 'string', value: 'type' }, branches };
}
