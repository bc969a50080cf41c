import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { itemOf, listOf } from '../lists.js';
import { run } from '../value.js';
import { readWords } from '../words.js';
import { TooMuch } from '../world.js';

function wordsRead(count, allowance) {
  const value = listOf(Array.from({ length: count }, (_, at) => itemOf([run('word', 5 * at)])));
  const words = [];
  const word = (state, { text }) => (words.push(text), state);
  readWords(value, [], null, { word, isWaiting: () => false, allowance });
  return words.length;
}

test("once a file's allowance is spent, a large value is too much and a small one is still read", () => {
  const allowance = { steps: 3000 };
  assert.is(wordsRead(1000, allowance), 1000);
  assert.throws(
    () => wordsRead(1000, allowance),
    (error) => error instanceof TooMuch,
  );
  assert.is(wordsRead(10, allowance), 10);
});

test.run();
