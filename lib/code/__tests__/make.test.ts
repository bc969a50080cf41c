import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { childrenOf } from '../children.js';
import { offsetIn } from '../forms.js';
import { lowered, show } from '../languages/__tests__/show.js';
import * as make from '../make.js';

const AT = { start: 10, end: 13 };
const [A, B] = [make.name(AT, 'a'), make.name(AT, 'b')];
const text = (written) => make.spelling(AT, written);

test('a slice of a literal keeps the places of its characters', () => {
  const escaped = { ...text('abc'), end: 16, offsets: [10, 12, 15] };
  const placeOf = ({ text: value, start, end }) => `${value} ${start}-${end}`;
  assert.is(placeOf(make.sliceOf(escaped, 0, 2)), 'ab 10-15');
  assert.is(placeOf(make.sliceOf(escaped, 1)), 'bc 12-16');
  assert.is(offsetIn(make.sliceOf(escaped, 1), 1), 15);
});

test('a concatenation is flat, and has no empty texts', () => {
  assert.is(show(make.concat(AT, [make.concat(AT, [A, text('c')]), text(''), B])), `<a 'c' b>`);
  assert.is(show(make.concat(AT, [text(''), text('c')])), `'c'`);
  assert.is(show(make.concat(AT, [text(''), text('')])), `''`);
  assert.is(show(make.concat(AT, [])), '<>');
});

test('one value is no tuple, unless it is spread', () => {
  assert.equal(
    [[A], [A, B], [make.spread(A)], []].map((items) => show(make.tuple(AT, items))),
    ['a', '[a, b]', '[...a]', '[]'],
  );
});

test('any of no tests is unknown', () => {
  assert.equal(
    [[], [A], [A, B]].map((tests) => show(make.anyOf(AT, tests))),
    ['?', 'a', '(or a b)'],
  );
});

test('a loop is a result only if it collects', () => {
  assert.is(show(make.returning(make.each(AT, A, B, A, true))), 'return (collect a of b do a)');
  assert.is(show(make.returning(make.each(AT, A, B, A))), '(loop a of b do a)');
});

test('a path is names with dots, and a last name may be that of a call', () => {
  const call = make.call(AT, make.member(AT, A, 'c'), []);
  const forms = [A, call.callee, call, make.member(AT, call, 'd'), { kind: 'function', name: 'e' }];
  assert.equal(forms.map(make.pathOf), ['a', 'a.c', undefined, undefined, undefined]);
  assert.equal(forms.map(make.lastNameOf), ['a', 'c', 'c', 'd', undefined]);
});

test('the children of a record are its keys and values, and those of a class its values and methods', () => {
  const childrenIn = (source) => childrenOf(lowered('a.py', source).body[0]).map(show);
  assert.equal(childrenIn('{a: b, **c}'), ['a', 'b', '...c']);
  assert.equal(childrenIn('class A:\n b: int\n c = 1\n def d(): e'), ['1', 'fn d() e']);
});

test.run();
