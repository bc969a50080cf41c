import { createHash } from 'node:crypto';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sha256 } from '../sha256.js';

test("it gives Node's hash at every length around the ends of blocks", () => {
  for (const unit of ['a', 'é', '\u{1F300}']) {
    for (let length = 0; length < 200; length++) {
      const text = `${unit.repeat(length)}${length}`.slice(length === 0 ? 1 : 0);
      assert.is(sha256(text), createHash('sha256').update(text).digest('hex'));
    }
  }
});

test.run();
