// Small questions on the nodes of a statement.
import type { Node, Statement } from './tree.js';

export type Nodes = readonly Node[];

export const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

export const ASSIGNS = setOf('= := += .= ..= ++= ||= //= ?= << <-');
export const COMPARES = setOf('== != === !== =~ !~ eq ne in is');
const ACCESSES = setOf('. -> :: !');
const KEYWORDS = setOf(
  'if unless else elif elsif then for foreach while case when return yield and or not do in',
);
const OPERATORS = setOf(', ; : => ? || && ?? ?: //');

/** Whether it ends the expression that a string is part of. */
export function isBoundary({ text }: Node): boolean {
  return OPERATORS.has(text) || ASSIGNS.has(text) || COMPARES.has(text) || KEYWORDS.has(text);
}

export function split(nodes: Nodes, isSeparator: (node: Node) => boolean): Node[][] {
  const parts: Node[][] = [[]];
  for (const node of nodes) {
    if (isSeparator(node)) parts.push([]);
    else parts.at(-1)!.push(node);
  }
  return parts.filter((part) => part.length > 0);
}

export const byCommas = (nodes: Nodes): Node[][] => split(nodes, ({ text }) => text === ',');

/** The arguments of a call, or the elements of a list or map. */
export function elementsOf(group: Node): Node[][] {
  return (group.inside ?? []).flatMap(({ nodes }) => byCommas(nodes));
}

/** From a node up to the next comma. */
export function elementFrom({ nodes }: Statement, from: number): Node[] {
  let to = from;
  while (to < nodes.length && nodes[to]!.text !== ',' && nodes[to]!.text !== '<<') to++;
  return nodes.slice(from, to);
}

/** A table may be one statement of any length. What lies further than this from a node says nothing of it. */
export const REACH = 300;

export function nodesBefore({ statement, index }: Node): Nodes {
  return statement.nodes.slice(Math.max(0, index - REACH), index);
}

export function beside({ statement, index }: Node, step: number): Node | undefined {
  return statement.nodes[index + step];
}

/** Without its sigils. */
export function nameOf({ text }: Node): string {
  return text.replace(/^[$@]+/, '');
}

export const isName = (node: Node | undefined): node is Node & { readonly kind: 'word' } =>
  node?.kind === 'word' && !KEYWORDS.has(node.text);

/** The path that ends at a node, as `self.monitor.execute`, with nothing for its brackets. */
export function pathEndingAt(last: Node | undefined): string {
  const names: string[] = [];
  let isJoined = true;
  for (let node = last; node && names.length < 6; node = beside(node, -1)) {
    if (isName(node) && isJoined) names.unshift(nameOf(node));
    else if (node.kind !== 'group' && !ACCESSES.has(node.text)) break;
    else if (node.kind === 'group' && !isJoined) break;
    isJoined = !isName(node);
  }
  return names.join('.');
}

/** What is called with these parentheses; empty if they only group. */
export function calleeOf(group: Node): string {
  const before = beside(group, -1);
  return group.text === '(' && (isName(before) || before?.text === '!') ? pathEndingAt(before) : '';
}

export const lastNameOf = (path: string): string => path.slice(path.lastIndexOf('.') + 1);

/** A member of a map or a named argument: `key: value`, `key => value` or `key = value`. */
export function pairOf(element: Nodes): { key: Node; value: Nodes } | null {
  // Ruby's symbols and C's designators have a sign before the name.
  const from = /^[:.]$/.test(element[0]?.text ?? '') ? 1 : 0;
  const [key, separator] = [element[from], element[from + 1]?.text];
  const isPair = (key?.kind === 'word' || key?.kind === 'string') && /^(?:=>?|:|\.=)$/.test(separator ?? '');
  return isPair ? { key, value: element.slice(from + 2) } : null;
}

export const keyOf = (key: Node): string => key.value?.value ?? nameOf(key);

/** The source of some nodes, near enough to look for words in. */
export function spell(nodes: Nodes): string {
  const inner = (node: Node): string => node.inside!.map((each) => spell(each.nodes)).join(' ');
  return nodes.map((node) => node.value?.value ?? (node.inside ? `(${inner(node)})` : node.text)).join(' ');
}

const DEFINES = setOf('def defp defmacro func fn fun function sub proc');
const HOLDS_FUNCTIONS = setOf('class impl namespace object module switch catch try using synchronized');

function definesFunction({ nodes }: Statement): boolean {
  if (nodes.some((node) => DEFINES.has(node.text) && !ACCESSES.has(beside(node, -1)?.text ?? '')))
    return true;
  const body = nodes.findIndex(({ text }) => text === '{');
  const head = nodes.slice(0, Math.max(0, body));
  const isOther = ({ text }: Node): boolean => KEYWORDS.has(text) || HOLDS_FUNCTIONS.has(text);
  return head.some(({ text }) => text === '(') && !head.some(isOther) && head.at(-1)!.text !== ',';
}

const scopes = new WeakMap<Statement, Statement | null>();

/** The outermost function that a statement is in, or is. */
export function scopeOf(statement: Statement): Statement | null {
  const unknown: Statement[] = [];
  let outer: Statement | null = statement;
  for (; outer && !scopes.has(outer); outer = outer.parent) unknown.push(outer);
  let scope = outer && scopes.get(outer)!;
  for (const each of unknown.reverse()) scopes.set(each, (scope ??= definesFunction(each) ? each : null));
  return scope;
}

const functionNames = new WeakMap<Statement, string>();

export function functionNameOf(statement: Statement): string {
  if (!functionNames.has(statement)) functionNames.set(statement, nameDefinedBy(statement));
  return functionNames.get(statement)!;
}

function nameDefinedBy({ nodes }: Statement): string {
  const keyword = nodes.find(({ text }) => DEFINES.has(text));
  const called = nodes.find(
    (node) => isName(node) && !DEFINES.has(node.text) && beside(node, 1)?.text === '(',
  );
  const name = keyword && isName(beside(keyword, 1)) && !called ? beside(keyword, 1) : called;
  return name ? nameOf(name) : '';
}
