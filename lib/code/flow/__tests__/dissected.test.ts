import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { dissectedIn } from '../dissected.js';
import { run } from '../value.js';

test('a character is cut if any run has it, in whatever order they come and however they overlap', () => {
  const isCut = dissectedIn({ cut: [[run('z', 7), run('b', 2), run('abcd', 1), run('none', -1)]] }, 'cut');
  assert.equal([0, 1, 2, 3, 4, 5, 6, 7, 8].filter(isCut), [1, 2, 3, 4, 7]);
  assert.not(dissectedIn({ cut: [] }, 'cut')(0));
});

test.run();
