import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compare, doc } from '../../../__tests__/support/schemas.js';
import { gistOf } from '../advice.js';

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

test('a description is advice only from where it calls its own member deprecated', () => {
  for (const [description, expected] of [
    ['the speeds that the vendor has marked as deprecated', null],
    ['if true, it is deprecated and may go', null],
    ['deprecated speeds, as a mask', null],
    ['how fast.  Member @hum is deprecated.  Use @noise for that.', null],
    ['Use one speed instead of two.', null],
    ['how fast (deprecated, use @speed instead)', 'Deprecated, use `speed` instead.'],
    ['how fast; deprecated since 3.0 in favor of @speed', 'Deprecated since 3.0 in favor of `speed`.'],
    ['how fast.  @rpm is obsolete.  It turns.  Use @speed.', '`rpm` is obsolete. Use `speed`.'],
    ['how fast.  Use @speed instead.', 'Use `speed` instead.'],
  ]) {
    const old = doc('@spin:', `@rpm: ${description}`) + spin("'*rpm': 'int'");
    assert.equal(removals(old, spin(''), 'advice'), [expected], description);
  }
});

test('what a comment says of a sibling is no advice', () => {
  const comment = doc('@spin:', 'Features:', '@deprecated: Member @hum is deprecated.  Use @noise instead.');
  const members = ['hum', 'rpm'].map((name) => `'*${name}': { 'type': 'int', 'features': [ 'deprecated' ] }`);
  assert.is(removals(comment + spin(members.join()), spin(''), 'advice')[1], null);
});

test('the gist of advice does not say again that the thing is deprecated', () => {
  for (const [advice, gist] of [
    ['Members `a` and `b` are deprecated. Use `c` instead.', 'Use `c` instead.'],
    ['Argument `a` is deprecated.', ''],
    ["This command is deprecated in favor of 'set-speed'.", 'Use `set-speed` instead.'],
    ['Member `a` is deprecated because it is loud.', 'The reason: it is loud.'],
    ['Member `a` is deprecated (with no replacement).', 'There is no replacement.'],
    ['Deprecated since 2.12, and always ignored.', 'Always ignored.'],
    ['Member `a` is always zero', 'Member `a` is always zero.'],
  ])
    assert.is(gistOf(advice), gist);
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
