import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filesOf } from '../../../__tests__/support/schemas.js';
import { lint } from '../../../index.js';
import { CASES } from './uncompilable-cases.js';

for (const [code, input] of CASES) {
  test(`${code ?? 'no warning'}: ${input['fan.json'] ?? input}`, () => {
    assert.equal(
      lint(filesOf(input)).map((each) => `${each.severity} ${each.code}`),
      code ? [`warning ${code}`] : [],
    );
  });
}

test.run();
