import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compare, doc, linesOf, refusal, schema } from '../../../__tests__/support/schemas.js';
import { printCondition } from '../../../base/condition/print.js';
import { parseCExpression } from '../conditions.js';
import { sectionsOf } from '../doc-comment.js';

test('a C expression is read as logic', () => {
  for (const [text, expected] of [
    ['defined(A)', 'A'],
    ['defined A && !defined ( B )', 'A && !B'],
    ['defined(A) || defined(B) && defined(C)', 'A || (B && C)'],
    ['!(defined(A) || B)', '!(A || B)'],
    ['0 || A', 'A'],
  ])
    assert.is(printCondition(parseCExpression(text)), expected);
});

test('any other C expression is one symbol, however it is spaced', () => {
  const expected = { op: 'symbol', name: 'defined(A) && LEVEL >= 2', opaque: true };
  assert.equal(parseCExpression('defined( A )&&LEVEL>=2'), expected);
  assert.equal(parseCExpression('defined(A)  &&  LEVEL >= 2'), expected);
});

test('an old dialect is the same wire as its modern spelling', () => {
  const old = `{ 'pragma': { 'name-case-whitelist': [ 'fan' ] } }
##
# @fan
#
# @RPM: #optional the speed
# in turns
#
# Note: old style
{ 'union': 'fan', 'data': { 'RPM': [ 'int' ] } }
{ 'command': 'fan_add', 'data': { 'fan': 'fan' }, 'if': [ 'defined(A)', '!defined(B)' ] }`;
  const modern = `{ 'enum': 'Kind', 'data': [ 'RPM' ] }
{ 'struct': 'Speeds', 'data': { 'data': [ 'int' ] } }
{ 'union': 'Fan', 'base': { 'type': 'Kind' }, 'discriminator': 'type', 'data': { 'RPM': 'Speeds' } }
{ 'command': 'fan_add', 'data': { 'fan': 'Fan' }, 'if': { 'all': [ 'A', { 'not': 'B' } ] } }`;
  assert.equal(linesOf(compare(old, modern)), []);
  assert.equal(linesOf(compare(old, modern.replace("[ 'int' ]", "'int'"))), [
    'send-type-changed data fan_add.arguments.fan[type=RPM].data when A && !B',
  ]);
});

test('what leaves the wire unclear is refused in every dialect', () => {
  assert.match(
    refusal(() => schema("{ 'command': 'stop', 'dta': {} }")),
    "schema.json:1:22: in command 'stop': this command has no key 'dta'",
  );
});

test('a file that is included twice is read once', () => {
  const { analysis } = schema({
    'root.json': "{ 'include': 'a.json' }{ 'include': 'sub/../a.json' }{ 'include': 'sub/b.json' }",
    'a.json': "{ 'command': 'stop' }",
    'sub/b.json': "{ 'include': '../a.json' }",
  });
  assert.equal(
    analysis.schema.modules.map(({ path }) => path),
    ['root.json', 'a.json', 'sub/b.json'],
  );
});

test('a doc comment is split into sections', () => {
  const comment = doc(
    ...['@spin:', '', 'Spin it.', '', '@rpm: how', '    fast', '', 'Features:', '', '@quiet: no hum'],
    ...['', 'Errors:', '    - If it is stuck', '', 'Since: 1.0', '', 'More.'],
  );
  const [block] = schema(`${comment}{ 'command': 'spin' }`).analysis.schema.docs;
  assert.equal(
    sectionsOf(block).map(({ kind, name, text }) => [kind, name, text]),
    [
      ['body', '', 'Spin it.'],
      ['member', 'rpm', 'how\n    fast'],
      ['feature', 'quiet', 'no hum'],
      ['errors', '', '    - If it is stuck'],
      ['since', '', '1.0'],
      ['plain', '', 'More.'],
    ],
  );
});

test.run();
