// Two of the grammars group some operators wrongly. Their trees are taken apart into a row, and built anew.
import { Node } from './tree.js';

export interface Precedence {
  readonly binary: string;
  readonly unary: string;
  /** The nodes that attach something to the operand before them, and that the grammar attaches to all before them. */
  readonly postfix?: RegExp;
  /** How tightly an operator binds, between two operands or before one. Undefined for one that the grammar has right. */
  readonly powerOf: (operator: Node, isPrefix: boolean) => number | undefined;
}

interface Step {
  readonly node: Node;
  /** Undefined for an operand. */
  readonly power?: number | undefined;
}

function addTo(row: Step[], node: Node, rules: Precedence): void {
  const { type, children, end, source } = node;
  const [first, second, third] = children;
  const isPrefix = type === rules.unary && children.length === 2;
  const operator = isPrefix ? first : type === rules.binary && children.length === 3 ? second : undefined;
  const power = operator && rules.powerOf(operator, isPrefix);
  if (operator && power !== undefined) {
    if (!isPrefix) addTo(row, first!, rules);
    row.push({ node: operator, power });
    addTo(row, third ?? second!, rules);
  } else if (first && rules.postfix?.test(type)) {
    addTo(row, first, rules);
    const operand = row.pop()!.node;
    row.push({
      node:
        operand === first
          ? node
          : new Node(type, operand.start, end, [operand, ...children.slice(1)], source),
    });
  } else row.push({ node });
}

/** The nodes that are right already, so that each row is taken apart once. */
const built = new WeakSet<Node>();

export function regrouped(whole: Node, rules: Precedence): Node {
  if (built.has(whole)) return whole;
  const row: Step[] = [];
  addTo(row, whole, rules);
  let at = 0;
  function made(type: string, children: readonly Node[]): Node {
    const node = new Node(type, children[0]!.start, children.at(-1)!.end, children, whole.source);
    built.add(node);
    return node;
  }
  function operand(least: number): Node {
    const { node, power } = row[at++]!;
    let left = power === undefined ? node : made(rules.unary, [node, operand(power)]);
    for (let next; (next = row[at]) && next.power! >= least;) {
      at++;
      left = made(rules.binary, [left, next.node, operand(next.power! + 1)]);
    }
    return left;
  }
  return operand(0);
}
