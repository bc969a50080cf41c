// A real compiler agrees with each warning, and with each silence.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { FLAGS, generatedInSandbox } from '../../../generate/__tests__/c-build.js';
import { CASES } from './uncompilable-cases.js';

for (const [code, input] of CASES) {
  test(`${code ? 'fails to compile' : 'compiles'}: ${input['fan.json'] ?? input}`, () => {
    const { sandbox, sources } = generatedInSandbox(input, {});
    const own = sources.filter((path) => /qapi-(?:types|visit|commands|events)/.test(path));
    const { status, stderr } = sandbox.spawn('gcc', [...FLAGS, '-fsyntax-only', ...own]);
    assert.is(status, code ? 1 : 0, stderr);
  });
}

test.run();
