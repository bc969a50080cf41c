// Reads the tests whose outcome the values of a script may settle.
import type { TestExpression, Word } from 'unbash';
import { expandWhole, type Scope } from './expand.js';
import { BREAK, run, type Test, type Value } from './value.js';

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

function binary(left: Value, operator: string, right: Value): Test {
  const same: Test = { kind: 'match', value: left, patterns: [right] };
  if (/^(?:==?|-eq)$/.test(operator)) return same;
  return /^(?:!=|-ne)$/.test(operator) ? not(same) : opaque(operator, [left, right]);
}

/** What `[[ ]]` tests. */
export function testOfExpression(expression: TestExpression, scope: Scope): Test {
  const value = (word: Word): Value => expandWhole(word, scope);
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

/** What `[` or `test` tests, given the words between the brackets. */
export function testOfWords(words: readonly Word[], scope: Scope): Test {
  if (words.length > 1 && words[0]!.text === '!') return not(testOfWords(words.slice(1), scope));
  const values = words.map((word) => expandWhole(word, scope));
  if (words.length === 1) return unary('-n', values[0]!);
  if (words.length === 2) return unary(words[0]!.text, values[1]!);
  return words.length === 3 ? binary(values[0]!, words[1]!.text, values[2]!) : opaque('test', values);
}
