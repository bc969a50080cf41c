import { ALWAYS, type Condition } from '../../base/condition/formula.js';
import type { Location } from '../../base/diagnostic.js';
import { didYouMean } from '../../base/spelling.js';
import { readCondition } from './conditions.js';
import { entryOf, type Entry, type Node, type ObjectNode } from './parser.js';
import type { Complain } from './problems.js';

export interface Feature {
  readonly name: string;
  readonly at: Location;
  readonly condition: Condition;
}

/** Anything that has a name, an `if` and features. */
export interface Element extends Feature {
  readonly features: readonly Feature[];
}

export interface TypeReference {
  readonly name: string;
  readonly isArray: boolean;
  readonly at: Location;
}

/** A member, or the branch of a union or alternate. */
export interface Field extends Element {
  readonly optional: boolean;
  readonly type: TypeReference;
}

export type FieldRole = 'member' | 'branch' | 'alternative';

export const NO_FEATURES: readonly Feature[] = [];

export function checkKeys(node: ObjectNode, what: string, keys: readonly string[], complain: Complain): void {
  for (let index = 0; index < node.value.length; index++) {
    const entry = node.value[index]!;
    if (keys.includes(entry.key)) continue;
    const hint = didYouMean(entry.key, keys) || `; it takes ${keys.map((key) => `'${key}'`).join(', ')}`;
    complain('wire', 'unknown-key', `${what} has no key '${entry.key}'${hint}`, entry);
  }
}

export function required(node: ObjectNode, key: string, what: string, complain: Complain): Node | undefined {
  const entry = entryOf(node, key);
  if (!entry) complain('wire', 'missing-key', `${what} needs the key '${key}'`, node);
  return entry?.node;
}

export function wrongShape(complain: Complain, what: string, expected: string, at: Location): undefined {
  complain('wire', 'shape', `${what} must be ${expected}`, at);
  return undefined;
}

export function conditionOf(node: Node, complain: Complain): Condition {
  const entry = node.kind === 'object' ? entryOf(node, 'if') : undefined;
  return entry ? readCondition(entry.node, complain) : ALWAYS;
}

export function featuresOf(node: Node, complain: Complain): readonly Feature[] {
  const entry = node.kind === 'object' ? entryOf(node, 'features') : undefined;
  return entry ? readNames(entry.node, "'features'", 'a feature', ['name', 'if'], complain) : NO_FEATURES;
}

/** Reads an array of features or enum values, each a name or `{ 'name': ... }`. */
export function readNames(
  list: Node,
  whole: string,
  what: string,
  keys: readonly string[],
  complain: Complain,
): Element[] {
  if (list.kind !== 'array') return wrongShape(complain, whole, 'an array', list) ?? [];
  const elements: Element[] = [];
  for (const node of list.value) {
    if (node.kind === 'object') checkKeys(node, what, keys, complain);
    const name = node.kind === 'object' ? required(node, 'name', what, complain) : node;
    if (name?.kind === 'string') {
      elements.push({
        name: name.value,
        at: name,
        condition: conditionOf(node, complain),
        features: featuresOf(node, complain),
      });
    } else if (name) {
      wrongShape(complain, `the name of ${what}`, 'a string', name);
    }
  }
  return elements;
}

export function readTypeReference(
  node: Node,
  what: string,
  arrays: boolean,
  complain: Complain,
): TypeReference | undefined {
  if (node.kind === 'string') return { name: node.value, isArray: false, at: node };
  const element = arrays && node.kind === 'array' && node.value.length === 1 ? node.value[0] : undefined;
  if (element?.kind === 'string') return { name: element.value, isArray: true, at: element };
  return wrongShape(
    complain,
    what,
    arrays ? "a type name, or one in brackets such as [ 'str' ]" : 'a type name',
    node,
  );
}

export function readFields(node: Node, whole: string, role: FieldRole, complain: Complain): Field[] {
  if (node.kind !== 'object') return wrongShape(complain, whole, 'an object', node) ?? [];
  const fields = node.value.map((entry) => readField(entry, role, complain));
  return (fields.includes(undefined) ? fields.filter(Boolean) : fields) as Field[];
}

function readField(entry: Entry, role: FieldRole, complain: Complain): Field | undefined {
  const { key, node } = entry;
  const optional = role === 'member' && key.startsWith('*');
  const name = optional ? key.slice(1) : key;
  if (node.kind === 'string') {
    return {
      name,
      at: entry,
      condition: ALWAYS,
      features: NO_FEATURES,
      optional,
      type: { name: node.value, isArray: false, at: node },
    };
  }
  const what = `${role === 'member' ? 'member' : 'branch'} '${name}'`;
  const typeNode = node.kind === 'object' ? required(node, 'type', what, complain) : node;
  if (!typeNode) return undefined;
  if (node.kind === 'object')
    checkKeys(node, what, role === 'member' ? ['type', 'if', 'features'] : ['type', 'if'], complain);
  const type = readTypeReference(typeNode, `the type of ${what}`, role !== 'branch', complain);
  return (
    type && {
      name,
      at: entry,
      condition: conditionOf(node, complain),
      features: featuresOf(node, complain),
      optional,
      type,
    }
  );
}
