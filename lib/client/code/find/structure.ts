// The value that maps, lists and named arguments in some code make, as far as it is written out.
import { setMember, type Json, type JsonObject } from '../../../base/json/value.js';
import { isUnknown, UNKNOWN } from '../../../machine/command-line/word.js';
import { beside, calleeOf, elementsOf, isName, nameOf, pairOf, type Nodes } from '../outline/expressions.js';
import type { Node } from '../outline/tree.js';
import type { Values } from '../outline/values.js';
import type { WrittenMember } from '../sighting.js';
import { Text } from '../text.js';

export interface Pair {
  readonly key: Text;
  readonly value: Nodes;
  /** The key is a name of the language, which cannot have a dash. */
  readonly isIdentifier: boolean;
}

const DEEPEST = 8;
/** libvirt's and libxl's way to write a key with its type. */
const TYPED_KEY = /^[a-zA-Z]:(?=[a-z][\w-]*$)/;

function pairWith(key: Node, value: Nodes): Pair {
  const text = key.value ?? new Text([{ text: nameOf(key), start: key.start, literal: null }]);
  return { key: text, value, isIdentifier: key.value === null };
}

/** The members among some elements, and those of the maps that they are or name. */
export function pairsIn(elements: readonly Nodes[], values: Values, depth = 0): Pair[] {
  return elements.flatMap((element, index): Pair[] => {
    const [pair, typed] = [pairOf(element), element[0]!.value];
    if (pair) return [pairWith(pair.key, pair.value)];
    if (typed && TYPED_KEY.test(typed.value))
      return [{ key: typed.slice(2), value: elements[index + 1] ?? [], isIdentifier: false }];
    return depth < DEEPEST ? (mapOf(element, values, depth + 1) ?? []) : [];
  });
}

/** Null if the expression is not known to be a map. */
export function mapOf(nodes: Nodes, values: Values, depth = 0): Pair[] | null {
  const last = nodes.at(-1);
  if (!last || depth > DEEPEST) return null;
  if (last.kind === 'group') {
    const isSubscript = last.text !== '(' && /^(?:\$\w|->)/.test(beside(last, -1)?.text ?? '');
    const makesMap =
      last.text === '{' || /^$|dict$|^json|dumps$|stringify$|encode|^Map\.of/i.test(calleeOf(last));
    const elements = isSubscript || !makesMap ? [] : elementsOf(last);
    const pairs =
      last.text === '[' ? pairsIn(elements.filter(pairOf), values, depth) : pairsIn(elements, values, depth);
    return pairs.length > 0 ? pairs : null;
  }
  if (!isName(last)) return null;
  const pairs = values.variables
    .reaching(nameOf(last), last)
    .flatMap(({ how, key, value }) =>
      how === 'member'
        ? [pairWith(key!, value)]
        : how === 'set'
          ? (mapOf(value, values, depth + 1) ?? [])
          : [],
    );
  return pairs.length > 0 ? pairs : null;
}

/** Builds a message, and keeps where each of its parts is written. */
export class Message {
  readonly members: WrittenMember[] = [];

  /** `isKnown` tells whether a path of keys is one that some release has had. */
  constructor(
    private readonly values: Values,
    private readonly isKnown: (path: readonly string[]) => boolean,
  ) {}

  objectOf(pairs: readonly Pair[], path: readonly string[]): JsonObject {
    const object: Record<string, Json> = {};
    for (const { key, value, isIdentifier } of pairs) {
      const dashed = key.value
        .replace(/([a-z])([A-Z])/g, '$1-$2')
        .replaceAll('_', '-')
        .toLowerCase();
      const name = this.isKnown([...path, key.value]) || !isIdentifier ? key.value : dashed;
      // A name that QEMU never had is an argument of the client's own function.
      if (isUnknown(name) || (isIdentifier && !this.isKnown([...path, name]))) continue;
      setMember(object, name, this.valueOf(value, [...path, name], key));
    }
    return object;
  }

  private valueOf(nodes: Nodes, path: readonly string[], key: Text | null): Json {
    const last = nodes.at(-1);
    const pairs = path.length < DEEPEST ? mapOf(nodes, this.values) : null;
    const isList = !pairs && last?.text === '[' && !isName(beside(last, -1)) && path.length < DEEPEST;
    const texts = pairs || isList || !last ? [] : this.values.of(nodes);
    const value = texts.length === 1 ? texts[0]! : null;
    this.members.push({ path, key, value });
    if (nodes.length === 1 && /^(?:true|false)$/i.test(last!.text))
      return last!.text.toLowerCase() === 'true';
    if (isList) return elementsOf(last).map((each) => this.valueOf(each, path, null));
    return pairs ? this.objectOf(pairs, path) : (value?.value ?? UNKNOWN);
  }
}
