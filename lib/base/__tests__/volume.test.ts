import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { countInput, whenInputExceeds } from '../volume.js';

test('one input may pass several marks, each of which is told once', () => {
  const told = [];
  const mark = (bytes, next) => () => whenInputExceeds(bytes, () => (told.push(bytes), next?.()));
  mark(10, mark(20, mark(30)))();
  const after = (bytes) => (countInput(bytes), told.join());
  assert.equal([10, 21, 29, 1, 100].map(after), ['', '10,20', '10,20', '10,20,30', '10,20,30']);
});

test.run();
