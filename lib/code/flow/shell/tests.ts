// Reads the tests whose outcome the values of a script may settle.
import type { ArithmeticExpression, TestExpression, Word } from 'unbash';
import { expandIn, variableNamed, type Scope } from './expand.js';
import { BREAK, run, UNKNOWN_TEST, type Comparison, type Test, type Value } from '../value.js';

export function not(test: Test): Test {
  return { kind: 'not', test };
}

function isEmpty(value: Value): Test {
  return { kind: 'match', value, patterns: [[]] };
}

function opaque(operator: string, operands: readonly Value[]): Test {
  return { kind: 'command', words: [run(operator, 0), ...operands.flatMap((each) => [BREAK, ...each])] };
}

function unary(operator: string, operand: Value): Test {
  if (operator === '-z') return isEmpty(operand);
  return operator === '-n' ? not(isEmpty(operand)) : opaque(operator, [operand]);
}

const COMPARISONS: Readonly<Record<string, Comparison>> = {
  '-lt': '<',
  '-le': '<=',
  '-gt': '>',
  '-ge': '>=',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

function binary(left: Value, operator: string, right: Value): Test {
  const comparison = COMPARISONS[operator.replace(/^\\|["']/g, '')];
  if (comparison) return { kind: 'compare', operator: comparison, left, right };
  if (operator === '=~') return { kind: 'compare', operator: 'in', left: right, right: left };
  const same: Test = { kind: 'match', value: left, patterns: [right] };
  if (/^(?:==?|-eq)$/.test(operator)) return same;
  return /^(?:!=|-ne)$/.test(operator) ? not(same) : opaque(operator, [left, right]);
}

/** To test a variable says nothing of where its value goes. A text that is written in the test goes nowhere else. */
export function operandOf(word: Word, scope: Scope): Value {
  const value = expandIn(word, 'pattern', scope);
  return /[$`]/.test(word.text) ? value : scope.look(value);
}

/** What `[[ ]]` tests. */
export function testOfExpression(expression: TestExpression, scope: Scope): Test {
  const value = (word: Word): Value => operandOf(word, scope);
  switch (expression.type) {
    case 'TestUnary':
      return unary(expression.operator, value(expression.operand));
    case 'TestBinary':
      return binary(value(expression.left), expression.operator, value(expression.right));
    case 'TestLogical': {
      const tests = expression.operands.map((each) => testOfExpression(each, scope));
      return { kind: expression.operator === '&&' ? 'all' : 'any', tests };
    }
    case 'TestNot':
      return expression.negations.reduce(not, testOfExpression(expression.operand, scope));
    case 'TestGroup':
      return testOfExpression(expression.expression, scope);
  }
}

/** What `(( ))` tests. */
export function testOfArithmetic(expression: ArithmeticExpression | undefined, scope: Scope): Test {
  if (expression?.type === 'ArithmeticGroup') return testOfArithmetic(expression.expression, scope);
  if (expression?.type !== 'ArithmeticBinary') return UNKNOWN_TEST;
  const { operator, left, right } = expression;
  if (operator === '&&' || operator === '||')
    return {
      kind: operator === '&&' ? 'all' : 'any',
      tests: [left, right].map((each) => testOfArithmetic(each, scope)),
    };
  if (
    left.type !== 'ArithmeticWord' ||
    right.type !== 'ArithmeticWord' ||
    !/^(?:[<>]=?|[=!]=)$/.test(operator)
  )
    return UNKNOWN_TEST;
  const [one, other] = [left, right].map((word) => {
    const name = /^(?:\$\{?)?([A-Za-z_]\w*)\}?$/.exec(word.value)?.[1];
    return name ? variableNamed(name, word, scope) : [run(word.value, scope.source.offsetOf(word.pos))];
  });
  return /^\d/.test(left.value) === /^\d/.test(right.value) && /[=!]=/.test(operator)
    ? UNKNOWN_TEST
    : binary(one!, operator, other!);
}

/** What `[` or `test` tests, given the words between the brackets. */
export function testOfWords(words: readonly Word[], scope: Scope): Test {
  if (words.length > 1 && words[0]!.text === '!') return not(testOfWords(words.slice(1), scope));
  for (const [sign, kind] of [
    ['-o', 'any'],
    ['-a', 'all'],
  ] as const) {
    const at = words.findIndex(({ text }, index) => text === sign && index > 0 && index < words.length - 1);
    if (at !== -1)
      return {
        kind,
        tests: [words.slice(0, at), words.slice(at + 1)].map((each) => testOfWords(each, scope)),
      };
  }
  const values = words.map((word) => operandOf(word, scope));
  if (words.length === 1) return unary('-n', values[0]!);
  if (words.length === 2) return unary(words[0]!.text, values[1]!);
  return words.length === 3 ? binary(values[0]!, words[1]!.text, values[2]!) : opaque('test', values);
}
