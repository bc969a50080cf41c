// The operators and statements that most languages have alike.
import type { Form, Operator, Span } from '../../forms.js';
import { anyOf, assign, block, branch, constant, not, operation, plus, unknown } from '../../make.js';
import type { Node } from './tree.js';

const SPELLINGS: readonly (readonly [Operator, string])[] = [
  ['+', '+'],
  ['and', '&& and'],
  ['or', '|| or ?? ?:'],
  ['==', '== === is eq'],
  ['!=', '!= !== ~= ne'],
  ['<', '< lt'],
  ['<=', '<= le'],
  ['>', '> gt'],
  ['>=', '>= ge'],
  ['in', 'in'],
];
const OPERATORS = new Map(
  SPELLINGS.flatMap(([operator, all]) => all.split(' ').map((each) => [each, operator] as const)),
);

export function binary(at: Span, left: Form, sign: string, right: Form): Form {
  const operator = OPERATORS.get(sign);
  return operator ? operation(at, operator, left, right) : unknown(at, [left, right]);
}

/** Taking an address and following one change nothing for a value. */
export function unary(at: Span, sign: string, operand: Form): Form {
  if (sign === '!' || sign === 'not') return { ...not(operand), start: at.start };
  if (sign === '-' && operand.kind === 'constant' && /^\d/.test(operand.text))
    return constant(at, 'number', `-${operand.text}`);
  return sign === '&' || sign === '*' ? operand : unknown(at, [operand]);
}

/** `=`, `+=` and the like. */
export function update(at: Span, target: Form, sign: string, value: Form, declares = false): Form {
  if (sign === '=') return assign(at, target, value, declares);
  if (sign === '+=') return value.kind === 'constant' ? forgotten(at, target) : plus(at, target, value);
  return assign(at, target, binary(at, target, sign.slice(0, -1), value), declares);
}

/** `i++` and the like. */
export function forgotten(at: Span, target: Form): Form {
  return assign(at, target, unknown(at), false);
}

export interface Case {
  /** Null for the default. */
  readonly labels: readonly Form[] | null;
  readonly body: readonly Form[];
}

/** With no subject, each label is a test. `fallsThrough` lets a case with no body share the next one. */
export function switchOf(
  at: Span,
  subject: Form | undefined,
  cases: readonly Case[],
  fallsThrough: boolean,
): Form {
  const arms: { test: Form; body: Form }[] = [];
  let otherwise: Form | null = null;
  let waiting: Case[] = [];
  for (const each of cases) {
    waiting.push(each);
    if (fallsThrough && each.body.length === 0) continue;
    const body = each.body.length === 1 ? each.body[0]! : block(at, each.body);
    const labels = waiting.flatMap((case_) => case_.labels ?? []);
    const tests = labels.map((label) => (subject ? operation(label, '==', subject, label) : label));
    if (waiting.some((case_) => case_.labels === null)) otherwise = block(at, [body]);
    else arms.push({ test: anyOf(labels[0] ?? at, tests), body });
    waiting = [];
  }
  return arms.length > 0 ? branch(at, arms, otherwise) : block(at, [subject ?? [], otherwise ?? []].flat());
}

/** A `break` that leaves a switch must not be taken to leave the loop around it. */
export function dropBreaks(body: Node, isBreak: (node: Node) => boolean): void {
  body.walk((node) => {
    if (isBreak(node)) node.type = 'SwitchBreak';
    return !/^(?:For|While|Do|EnhancedFor)/.test(node.type);
  });
}

/** The cases of a switch in which labels and statements stand in one row. */
export function casesIn(
  nodes: readonly Node[],
  labelsOf: (node: Node) => Case['labels'] | undefined,
  lower: (node: Node) => Form,
): Case[] {
  const cases: { labels: Case['labels']; body: Form[] }[] = [];
  for (const node of nodes) {
    const labels = labelsOf(node);
    if (labels !== undefined) cases.push({ labels, body: [] });
    else cases.at(-1)?.body.push(lower(node));
  }
  return cases;
}
