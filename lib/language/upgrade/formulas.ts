// Conditions in C, as today's formulas.
import type { Condition } from '../../base/condition/formula.js';
import { parseCExpression, SYMBOL } from '../syntax/conditions.js';
import type { StringNode } from '../syntax/parser.js';
import { quoted } from './places.js';

const WIDTH = 70;
const TEST = /\bdefined\s*(?:\(\s*(\w+)\s*\)|\s(\w+))/g;

/** Null unless it only asks which symbols are defined: to C, a bare name means its value. */
export function formulaFor(node: StringNode): string | null {
  const symbols = [...node.value.matchAll(TEST)].map(([, bracketed, bare]) => (bracketed ?? bare)!);
  if (/\w/.test(node.value.replace(TEST, '')) || !symbols.every((name) => SYMBOL.test(name))) return null;
  const condition = parseCExpression(node.value, node);
  return condition.op === 'symbol' && condition.opaque ? null : printFormula(condition, node.column - 1);
}

/** As the value of an `if` that has `column` characters before it on its line. */
function printFormula(condition: Condition, column: number): string {
  switch (condition.op) {
    case 'constant':
      throw new Error('a formula of symbols has no constant');
    case 'symbol':
      return quoted(condition.name);
    case 'not':
      return `{ 'not': ${printFormula(condition.operand, column + "{ 'not': ".length)} }`;
    case 'all':
    case 'any': {
      const head = `{ '${condition.op}': [ `;
      const inner = column + head.length;
      const operands = condition.operands.map((operand) => printFormula(operand, inner));
      const fits = inner + operands.join(', ').length + ' ] }'.length <= WIDTH;
      return `${head}${operands.join(fits ? ', ' : `,\n${' '.repeat(inner)}`)} ] }`;
    }
  }
}
