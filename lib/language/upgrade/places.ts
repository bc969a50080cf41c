// Where the nodes of a module stand in its text.
import type { Location } from '../../base/diagnostic.js';
import { Lines } from '../../base/lines.js';
import { memoized } from '../../base/memoized.js';
import type { Definition } from '../ir/ir.js';
import { overlook } from '../syntax/doc-comment.js';
import { Parser, type Node, type ObjectNode } from '../syntax/parser.js';
import type { Module } from '../syntax/problems.js';
import type { Change } from './draft.js';

const linesOf = memoized(({ file, text }: Module) => new Lines(file, text));

export function offsetOf(module: Module, at: Location): number {
  return linesOf(module).offsetOf(at);
}

/** Just behind the value or key that starts at `at`. */
export function endOf(module: Module, at: Location): number {
  const start = offsetOf(module, at);
  const parser = new Parser(module.file, module.text.slice(start), overlook);
  parser.next();
  return start + parser.offset;
}

export function textOf(module: Module, at: Location): string {
  return module.text.slice(offsetOf(module, at), endOf(module, at));
}

export function replacement(module: Module, at: Location, text: string): Change {
  return { module, start: offsetOf(module, at), end: endOf(module, at), text };
}

/** The top-level expressions, by their offset. */
export const expressionsOf = memoized((module: Module): ReadonlyMap<number, ObjectNode> => {
  const parser = new Parser(module.file, module.text, overlook);
  const found = new Map<number, ObjectNode>();
  for (let node = parser.next(); node; node = parser.next())
    if (node.kind === 'object') found.set(offsetOf(module, node), node);
  return found;
});

export function expressionOf({ module, at }: Definition): ObjectNode {
  return expressionsOf(module).get(offsetOf(module, at))!;
}

/** A node and all that it holds. */
export function* nodesIn(node: Node): Generator<Node> {
  yield node;
  if (node.kind === 'array') for (const element of node.value) yield* nodesIn(element);
  else if (node.kind === 'object') for (const entry of node.value) yield* nodesIn(entry.node);
}

export function quoted(text: string): string {
  return `'${text.replaceAll('\\', '\\\\')}'`;
}

/** A new line, up to the column of `at`. */
export function marginAt(at: Location): string {
  return `\n${' '.repeat(at.column - 1)}`;
}
