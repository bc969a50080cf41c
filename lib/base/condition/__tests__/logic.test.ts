import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { forAll } from '../../../__tests__/random/seeded.js';
import { compare, linesOf } from '../../../__tests__/support/schemas.js';
import { all, ALWAYS, any, evaluate, NEVER, not, symbol } from '../formula.js';
import { decide, exampleBuild, simplify } from '../logic.js';
import { printForC } from '../print.js';

const NAMES = [...'ABCD'];
const BUILDS = [...Array(16).keys()].map((bits) => NAMES.filter((_, index) => bits & (1 << index)));
const buildsOf = (condition) => BUILDS.filter((on) => evaluate(condition, (name) => on.includes(name)));

function formula(dice, depth = 0) {
  const operand = () => formula(dice, depth + 1);
  const makers = [
    () => symbol(NAMES[dice(4)]),
    () => not(operand()),
    ...[all, any].map((join) => () => join([operand(), operand(), operand()])),
  ];
  return makers[depth < 4 ? dice(4) : 0]();
}

test('deciding, simplifying and examples agree with the truth table', () => {
  forAll(300, (dice) => {
    const condition = formula(dice);
    const builds = buildsOf(condition);
    assert.is(decide(condition), builds.length > 0);
    const simple = simplify(condition);
    assert.equal(buildsOf(simple), builds);
    assert.equal([simple === NEVER, simple === ALWAYS], [builds.length === 0, builds.length === 16]);
    const example = exampleBuild(condition);
    if (builds.length === 0) return assert.is(example, null);
    assert.ok(evaluate(condition, (name) => example.includes(name)));
    assert.is(example.length, Math.min(...builds.map(({ length }) => length)));
  });
});

test('C gets the brackets that it needs', () => {
  const condition = all([
    symbol('A'),
    not(any([symbol('B'), { op: 'symbol', name: 'N > 1', opaque: true }])),
  ]);
  assert.is(printForC(condition), 'defined(A) && !(defined(B) || (N > 1))');
});

test('a condition too hard to decide may have changed, unless it is written alike', () => {
  const numbers = [...Array(40).keys()];
  // With all the A before all the B, a decision diagram of the pairs has 2^40 nodes.
  const first = `{ 'any': [ ${numbers.map((n) => `'A${n}'`)} ] }`;
  const pairs = numbers.map((n) => `{ 'all': [ 'A${n}', 'B${n}' ] }`);
  const command = (list) => `{ 'command': 'stop', 'if': { 'all': [ ${first}, { 'any': [ ${list} ] } ] } }`;
  assert.equal(linesOf(compare(command(pairs), command(pairs))), []);
  const report = compare(command(pairs), command(pairs.slice(1)));
  assert.is(report.verdict, 'fail');
  assert.is(report.findings[0].rule, 'command-removed');
});

test.run();
