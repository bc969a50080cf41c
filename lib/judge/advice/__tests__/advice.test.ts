import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compare, doc } from '../../../__tests__/support/schemas.js';

const spin = (data) => `{ 'command': 'spin', 'data': { ${data} } }`;
const removals = (old, current, key) =>
  compare(old, current)
    .findings.filter(({ rule }) => rule.endsWith('removed'))
    .map((finding) => finding[key]);

test('each member gets what the shared comment says of it', () => {
  const comment = doc(
    '@spin:',
    'Features:',
    '@deprecated: Member @hum is deprecated.  Use @noise instead.',
    '    Member @rpm is deprecated in favour of `speed`.',
  );
  const members = ['hum', 'rpm'].map((name) => `'*${name}': { 'type': 'int', 'features': [ 'deprecated' ] }`);
  assert.equal(removals(comment + spin(members.join()), spin(''), 'advice'), [
    'Member `hum` is deprecated. Use `noise` instead.',
    'Member `rpm` is deprecated in favour of `speed`.',
  ]);
});

test('a description that merely says "instead" is no advice', () => {
  const old = doc('@spin:', '@rpm: turn this fast instead of idling') + spin("'*rpm': 'int'");
  assert.equal(removals(old, spin(''), 'advice'), [null]);
});

test('a rename is likely for a promotion, or for a like name of the same shape', () => {
  for (const [old, current, expected] of [
    ["'*x-rpm': 'int'", "'*rpm': 'str'", 'rpm'],
    ["'*timeout': 'int'", "'*timeout-ms': 'int', '*colour': 'int'", 'timeout-ms'],
    ["'*timeout': 'int'", "'*timeout-ms': 'str'", null],
    ["'*timeout': 'int'", "'*timeout-ms': 'int', '*timeout-ns': 'int'", null],
    ["'*timeout': 'int'", "'*colour': 'int'", null],
  ])
    assert.equal(removals(spin(old), spin(current), 'likelyRename'), [expected]);
});

test.run();
