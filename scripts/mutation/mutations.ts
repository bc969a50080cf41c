// Writes every small mutation of a file into it at once, each behind a probe.
import { createHash } from 'node:crypto';
import ts from 'typescript';

export interface Mutation {
  /** It stays as long as its file does not change. */
  readonly id: number;
  readonly file: string;
  readonly line: number;
  readonly description: string;
}

const SWAPS: Readonly<Record<string, string>> = {
  '<': '<=',
  '<=': '<',
  '>': '>=',
  '>=': '>',
  '+': '-',
  '-': '+',
};
const METHODS = new Map([
  ['some', 'every'],
  ['every', 'some'],
]);
const LONGEST_QUOTE = 70;

export const hashOf = (text: string): number => createHash('sha256').update(text).digest().readUIntBE(0, 6);

const operatorOf = (node: ts.Node): string =>
  ts.isBinaryExpression(node) ? node.operatorToken.getText() : '';

/** The values to which an expression may be forced: a condition to both, and an operand so that it drops out. */
function forcedValues(node: ts.Node): boolean[] {
  const { parent } = node;
  if (!ts.isExpression(node)) return [];
  if (ts.isIfStatement(parent) || (ts.isConditionalExpression(parent) && parent.condition === node))
    return [true, false];
  const operator = operatorOf(parent);
  if (operator === '&&' || operator === '||') return operatorOf(node) === operator ? [] : [operator === '&&'];
  const call = ts.isArrowFunction(parent) && parent.body === node && parent.parent;
  return call && ts.isCallExpression(call) && call.expression.getText().endsWith('.filter') ? [true] : [];
}

function isFlippable(node: ts.Node): boolean {
  if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword) return true;
  if (ts.isPrefixUnaryExpression(node)) return node.operator === ts.SyntaxKind.ExclamationToken;
  return ['===', '!==', '<', '<=', '>', '>='].includes(operatorOf(node));
}

/** Without a number in sight, `+` may join strings. */
function isSwappable(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node) || !(operatorOf(node) in SWAPS)) return false;
  return operatorOf(node) !== '+' || [node.left, node.right].some(ts.isNumericLiteral);
}

/** Gives the text with its probes, which it calls as `$probe`, and adds their mutations to `found`. */
export function withProbes(file: string, text: string, found: Mutation[]): string {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  let id = hashOf(file + text);

  function add(node: ts.Node, change: string): number {
    const line = source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
    const quote = node.getText().replace(/\s+/g, ' ').slice(0, LONGEST_QUOTE);
    found.push({ id: ++id, file, line, description: `\`${quote}\` ${change}` });
    return id;
  }

  function withChildren(node: ts.Node): string {
    if (isSwappable(node)) {
      const [right, wrong] = [operatorOf(node), SWAPS[operatorOf(node)]];
      return `$probe.swap(${add(node, `with ${wrong}`)}, ${print(node.left)}, '${right}', '${wrong}', ${print(node.right)})`;
    }
    if (ts.isPropertyAccessExpression(node) && METHODS.has(node.name.text)) {
      const [right, wrong] = [node.name.text, METHODS.get(node.name.text)];
      const name = `$probe.method(${add(node, `with ${wrong}`)}, '${right}', '${wrong}')`;
      return `${print(node.expression)}${node.questionDotToken ? '?.' : ''}[${name}]`;
    }
    let [printed, end] = ['', node.getStart()];
    node.forEachChild((child) => {
      printed += text.slice(end, child.getStart()) + print(child);
      end = child.end;
    });
    return printed + text.slice(end, node.end);
  }

  function print(node: ts.Node): string {
    if (ts.isTypeNode(node)) return node.getText();
    let printed = withChildren(node);
    if (isFlippable(node)) printed = `$probe.flip(${add(node, 'negated')}, ${printed})`;
    const probe = ts.isBinaryExpression(node.parent) && node.parent.right === node ? 'replace' : 'force';
    for (const value of forcedValues(node))
      printed = `$probe.${probe}(${add(node, `as ${value}`)}, ${printed}, ${value})`;
    const canGo = ts.isExpressionStatement(node) && !printed.startsWith('super(');
    return canGo ? `{ if ($probe.flip(${add(node, 'left out')}, true)) ${printed} }` : printed;
  }

  return source.statements.map(print).join('\n');
}
