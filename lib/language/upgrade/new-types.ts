// What the steps that spell out an implied type have in common.
import type { Definition } from '../ir/ir.js';
import { entryOf, type Node } from '../syntax/parser.js';
import type { Module } from '../syntax/problems.js';
import { insertion, type Change } from './draft.js';
import { offsetOf, textOf } from './places.js';
import type { Work } from './step.js';

/** `set_speed` and `SET_SPEED` give `SetSpeed`. The domain of a downstream name stays before it. */
export function camelCase(name: string): string {
  const [, domain = '', own = ''] = /^(__[^_]+_)?(.*)$/.exec(name)!;
  const words = (own === own.toUpperCase() ? own.toLowerCase() : own).split(/[-_.]+/);
  return domain + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

/** The name, or with a number if it is taken. */
export function freshName(wanted: string, { taken }: Work): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = wanted + number;
  taken.add(name);
  return name;
}

/** The `if` of an expression or a member, as it is written there; null if it has none. */
export function conditionText(module: Module, node: Node): string | null {
  const entry = node.kind === 'object' ? entryOf(node, 'if') : undefined;
  return entry ? textOf(module, entry.node) : null;
}

export interface NewType {
  readonly kind: 'enum' | 'struct';
  readonly name: string;
  readonly data: string;
  readonly condition: string | null;
  /** The lines of its comment, below the name. */
  readonly doc: readonly string[];
}

/** Puts types before a definition and its comment. They get comments where it has one. */
export function insertedBefore({ module, at, doc }: Definition, types: readonly NewType[]): Change {
  const texts = types.map(({ kind, name, data, condition, doc: lines }) => {
    const comment = ['##', ...[`@${name}:`, '', ...lines].map((line) => `# ${line}`.trimEnd()), '##\n'];
    const guard = condition === null ? '' : `,\n  'if': ${condition}`;
    return `${doc ? comment.join('\n') : ''}{ '${kind}': '${name}',\n  'data': ${data}${guard} }\n\n`;
  });
  return insertion(module, offsetOf(module, doc?.at ?? at), texts.join(''));
}
