import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Text } from '../text.js';

const TEXT = Text.join([
  Text.made(' ab'),
  Text.ofFile('cd'),
  Text.hole(),
  new Text([{ text: 'ef ', start: 10 }]),
]);
const runsOf = ({ runs }) => runs.map(({ text, start }) => `${text}@${start}`).join(' ');

test('each character knows its place, if the file has it', () =>
  assert.equal(
    Array.from(TEXT.value, (_, index) => TEXT.offsetAt(index)),
    [-1, -1, -1, 0, 1, -1, 10, 11, 12],
  ));

test('a text starts at the first character that the file has', () =>
  assert.equal([TEXT.start, TEXT.slice(5).start, TEXT.slice(0, 3).start], [0, 10, -1]));

test('a slice keeps the places', () => {
  assert.is(runsOf(TEXT.slice(2, 4)), 'b@-1 c@0');
  assert.is(runsOf(TEXT.slice(4, 6)), 'd@1 \uffff@-1');
  assert.is(runsOf(TEXT.slice(7)), 'f @11');
  assert.is(runsOf(TEXT.slice(4, 4)), '');
});

test('a text that nothing changes is not copied', () => {
  const text = Text.ofFile('a');
  assert.is(Text.join([text]), text);
  assert.is(text.trim(), text);
  assert.is(text.slice(0).runs[0], text.runs[0]);
});

test('blanks are trimmed at either end', () =>
  assert.equal(
    [' a', 'a ', 'a'].map((text) => runsOf(Text.ofFile(text).trim())),
    ['a@1', 'a@0', 'a@0'],
  ));

test('matches keep their places', () =>
  assert.equal(TEXT.matches(/[bc]+|f/g).map(runsOf), ['b@-1 c@0', 'f@11']));

test.run();
