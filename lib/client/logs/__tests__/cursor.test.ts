import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { refusal } from '../../../__tests__/support/schemas.js';
import { table } from '../../../__tests__/support/tables.js';
import { LIMITS } from '../../../base/limits.js';
import { Cursor } from '../cursor.js';
import { continuedLine } from '../shapes/line.js';
import { FrameStream } from '../stream.js';

const cursorOn = (text) => new Cursor('t', [...text]);

test('no more is read than is asked for', () => {
  const cursor = cursorOn('abcdef\ng');
  assert.equal([cursor.fill(2), cursor.fill(2), cursor.text], [true, false, 'ab']);
  assert.equal([cursor.grow(), cursor.text], [true, 'abcde']);
  assert.equal([cursor.restOfLine(5), cursor.text], ['abcde', 'abcde']);
  assert.equal([cursor.restOfLine(99), cursor.text], ['abcdef', 'abcdef\n']);
  assert.equal([cursor.fill(8), cursor.fill(99), cursor.text], [true, false, 'abcdef\ng']);
});

table('a line ahead is given whole', (text, offset) => cursorOn(text).lineAt(offset), [
  ['ab\ncd\n', 0, 'ab'],
  ['ab\ncd', 3, 'cd'],
  ['\nab', 0, ''],
  ['ab\n\n', 3, ''],
  ['ab\n', 3, null],
]);

function placeAfter(length) {
  const cursor = cursorOn('ab\n\ncd');
  cursor.fill(99);
  cursor.take(length);
  return `${cursor.line}:${cursor.column}`;
}

table('lines and columns are counted', placeAfter, [
  [2, '1:3'],
  [3, '2:1'],
  [5, '3:2'],
]);

table('a backslash continues a line', (text) => continuedLine(cursorOn(text), 0), [
  ['a \nb', { text: 'a', length: 1 }],
  ['a\\ \nb \nc', { text: 'a b', length: 5 }],
  ['a\\\n', { text: 'a \\', length: 2 }],
  ['', null],
]);

test('a message past the limit is an error, whether it ends or not', () => {
  const long = 'é'.repeat(LIMITS.fileBytes / 2);
  assert.match(
    refusal(() => [...new FrameStream('t', [`{"a": "${long}"}`])]),
    '64 MiB',
  );
  assert.match(
    refusal(() => new Cursor('t', [long, long, 'a']).lineAt(0)),
    '64 MiB',
  );
});

test('a colour may be split between chunks', () =>
  assert.is(new Cursor('t', ['a\x1b[', '1', 'mb', 'c', 'd']).lineAt(0), 'abcd'));

test.run();
