import {
  all,
  ALWAYS,
  any,
  NEVER,
  not,
  symbol,
  symbolsOf,
  type Condition,
} from '../../base/condition/formula.js';
import type { Location } from '../../base/diagnostic.js';
import { limitError, LIMITS } from '../../base/limits.js';
import type { Node, StringNode } from './parser.js';
import type { Complain } from './problems.js';

export const SYMBOL = /^[A-Z][A-Z\d_]*$/;

/** Reads the value of an `if`: today's `all`, `any` and `not`, or the older C expression or list of them. */
export function readCondition(node: Node, complain: Complain): Condition {
  const condition =
    node.kind === 'array' ? readOldList(node.value, node, complain) : readFormula(node, complain);
  if (condition.op !== 'symbol' && symbolsOf(condition).size > LIMITS.conditionSymbols) {
    throw limitError('conditionSymbols', node);
  }
  return condition;
}

function readOldList(nodes: readonly Node[], at: Location, complain: Complain): Condition {
  if (nodes.length === 0) return refuse(complain, "an 'if' cannot be an empty array", at);
  complain('style', 'old-condition', "an 'if' is no longer an array; write { 'all': [ ... ] }", at);
  return all(nodes.map((node) => readFormula(node, complain)));
}

function readFormula(node: Node, complain: Complain): Condition {
  if (node.kind === 'string') return readString(node, complain);
  const [entry, extra] = node.kind === 'object' ? node.value : [];
  if (!entry || extra || (entry.key !== 'all' && entry.key !== 'any' && entry.key !== 'not')) {
    return refuse(
      complain,
      "a condition is a symbol, or an object with just one of 'all', 'any' and 'not'",
      node,
    );
  }
  const { key, node: operand } = entry;
  if (key === 'not') return { op: key, operand: readFormula(operand, complain) };
  if (operand.kind !== 'array' || operand.value.length === 0) {
    return refuse(complain, `'${key}' takes an array of at least one condition`, operand);
  }
  return { op: key, operands: operand.value.map((each) => readFormula(each, complain)) };
}

function readString(node: StringNode, complain: Complain): Condition {
  if (SYMBOL.test(node.value)) return symbol(node.value);
  if (node.value.trim() === '') return refuse(complain, 'a condition cannot be blank', node);
  complain(
    'style',
    'old-condition',
    `the condition '${node.value}' is not a symbol in capitals, such as CONFIG_VNC`,
    node,
  );
  return parseCExpression(node.value, node);
}

function refuse(complain: Complain, message: string, at: Location): Condition {
  complain('wire', 'condition', message, at);
  return ALWAYS;
}

const IDENTIFIER = /^[A-Za-z_]\w*$/;

/** Reads `defined`, `!`, `&&`, `||` and brackets as logic. Any other expression is one opaque symbol. */
export function parseCExpression(text: string, at: Location): Condition {
  const tokens = text.match(/\w+|&&|\|\||[<>=!]=|<<|>>|\S/g) ?? [];
  let position = 0;
  let understood = true;

  const take = (token: string): boolean => tokens[position] === token && ++position > 0;
  const expect = (token: string): void => void (understood &&= take(token));

  function list(separator: string, element: () => Condition): Condition[] {
    const elements = [element()];
    while (understood && take(separator)) elements.push(element());
    return elements;
  }

  function expression(depth: number): Condition {
    return any(list('||', () => all(list('&&', () => operand(depth)))));
  }

  function operand(depth: number): Condition {
    if (depth > LIMITS.nesting) throw limitError('nesting', at);
    if (take('!')) return not(operand(depth + 1));
    if (take('0')) return NEVER;
    if (take('1')) return ALWAYS;
    const isTest = take('defined');
    const bracketed = take('(');
    const inner = bracketed && !isTest ? expression(depth + 1) : name();
    if (bracketed) expect(')');
    return inner;
  }

  function name(): Condition {
    const token = tokens[position++] ?? '';
    understood &&= IDENTIFIER.test(token);
    return symbol(token);
  }

  const condition = expression(1);
  if (understood && position === tokens.length) return condition;
  // One spelling for each run of tokens, so that a change of spacing is no change.
  const spelling = tokens.join(' ').replace(/(?<=[(!]) | (?=[),])|(?<=\w) (?=\()/g, '');
  return { op: 'symbol', name: spelling, opaque: true };
}
