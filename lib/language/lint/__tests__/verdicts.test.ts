// verdicts.tsv has inputs of our own, each with what QEMU 10.2's generator did when it was run on it as a black box.
// Its columns are the verdict, the slot of slots.ts into which the input goes, and the input as a JSON string.
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filesOf } from '../../../__tests__/support/schemas.js';
import { lint } from '../../../index.js';
import { SLOTS } from './slots.js';

const ROWS = readFileSync(new URL('verdicts.tsv', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n')
  .map((row) => row.split('\t'));

function verdictOn(slot, input) {
  const found = lint(filesOf(`${SLOTS[slot](JSON.parse(input))}\n`));
  return found.some(({ severity }) => severity === 'error') ? 'refuse' : 'accept';
}

for (const slot of new Set(ROWS.map((row) => row[1]))) {
  test(`the verdicts on a ${slot} are QEMU's`, () => {
    const rows = ROWS.filter((row) => row[1] === slot);
    assert.equal(
      rows.filter(([verdict, , input]) => verdictOn(slot, input) !== verdict),
      [],
    );
  });
}

test.run();
