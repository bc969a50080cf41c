// Tests of the texts in a value, which share one walk.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { itemOf, listOf } from '../lists.js';
import { emptyRecord, memberFor } from '../members.js';
import { PieceTests } from '../piece-tests.js';
import { BREAK, derived, hole, oneOf, run } from '../value.js';

const text = (written) => [run(written, 0)];

function testsFor(reach) {
  const [tests, asked] = [new PieceTests(reach), []];
  const hasA = tests.add((each) => (asked.push(each), each.includes('a')), 1);
  const hasB = tests.add((each) => each.includes('b'), 2);
  return { tests, asked, answers: (value) => `${hasA(value) ? 'a' : ''}${hasB(value) ? 'b' : ''}` };
}

function recordOf(key, value) {
  const record = emptyRecord(0, []);
  memberFor(record, text(key)).settings.push({ value: value ?? [record] });
  return [record];
}

test('each test holds if it does for a text in any branch, list or record', () => {
  const values = [
    [BREAK, ...text('c')],
    oneOf([text('a'), text('c')], 0),
    listOf([itemOf(text('b')), itemOf(text('a'))]),
    derived([text('b')], () => []),
    recordOf('a', text('b')),
    recordOf('a'),
  ];
  const { answers } = testsFor();
  assert.equal(values.map(answers), ['', 'a', 'ab', 'b', 'ab', 'a']);
  assert.equal(values.map(answers), ['', 'a', 'ab', 'b', 'ab', 'a'], 'and the same the second time');
});

test('holes and constants count only where that is asked for', () => {
  const value = [hole('a', 0), run('b', 0, undefined, undefined, undefined, 'number')];
  assert.is(testsFor().answers(value), '');
  assert.is(testsFor({ hasAllPieces: true }).answers(value), 'ab');
});

test('a record is looked into as far as is asked for', () => {
  assert.is(testsFor({ inRecord: () => [text('b')] }).answers(recordOf('a')), 'b');
});

test('a text is tested once, and no test may come later', () => {
  const { tests, asked, answers } = testsFor();
  answers([...text('a'), ...text('c'), ...text('a')]);
  assert.equal(asked, ['a', 'c']);
  assert.throws(() => tests.add(() => true, 4), /after the others/);
});

test.run();
