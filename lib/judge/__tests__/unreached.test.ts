import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  alternate,
  command,
  DEPRECATED,
  enumOf,
  member,
  struct,
  union,
} from '../../__tests__/support/definitions.js';
import { compare } from '../../__tests__/support/schemas.js';
import { Sandbox } from '../../__tests__/support/sandbox.js';
import { check, DEFAULT_CONFIG } from '../../index.js';

const AROUND =
  command('keep') + struct('One', "'a': 'int'") + struct('Two', "'b': 'int'") + enumOf('Kind', "'x', 'y'");
const named = (old, current) =>
  compare(AROUND + old, AROUND + current, { verify: false }).unchecked.map(({ what }) => what);
const marked = (condition) =>
  struct('T', member('m', `'features': [ { 'name': 'fancy', 'if': '${condition}' } ]`));
const TAGS = "'k': 'Kind', 'l': 'Kind'";

test('a type that no command reaches is named for any change to what it says', () => {
  for (const [old, current] of [
    [struct('T', "'m': 'int'"), struct('T', "'m': 'str'")],
    [struct('T', "'m': 'int'"), struct('T', "'*m': 'int'")],
    [struct('T', "'m': 'int'"), struct('T', member('m', "'if': 'A'"))],
    [struct('T', "'m': 'int'"), struct('T', member('m', DEPRECATED))],
    [marked('A'), marked('B')],
    [struct('T', '', "'base': 'One'"), struct('T', '', "'base': 'Two'")],
    [enumOf('T', "'a'"), enumOf('T', "'b'")],
    [enumOf('T', ''), struct('T')],
    [alternate('T', "'a': 'int', 'b': 'str'"), alternate('T', "'a': 'int', 'b': 'bool'")],
    [union('T', TAGS, 'k', "'x': 'One'"), union('T', TAGS, 'k', "'x': 'Two'")],
    [union('T', TAGS, 'k', "'x': 'One'"), union('T', TAGS, 'l', "'x': 'One'")],
    [struct('T'), ''],
  ])
    assert.equal(named(old, current), ['T'], old + current);
});

test('another order is no change', () => {
  assert.equal(named(struct('T', "'m': 'int', 'n': 'str'"), struct('T', "'n': 'str', 'm': 'int'")), []);
  assert.equal(named(enumOf('T', "'a', 'b'"), enumOf('T', "'b', 'a'")), []);
});

test('a type that another root reaches is not named', () => {
  const files = (data) => ({
    'common.json': struct('T', data),
    'one.json': `{ 'include': 'common.json' }\n${command('one')}`,
    'two.json': `{ 'include': 'common.json' }\n${command('two', "'it': 'T'")}`,
  });
  const sandbox = new Sandbox();
  sandbox.within('old').write(files("'m': 'int'"));
  sandbox.within('new').write(files("'m': 'str'"));
  const unreached = (...schemas) => {
    const config = { ...DEFAULT_CONFIG, roots: { folder: sandbox.path('old'), schemas } };
    const { unchecked } = sandbox.inside(() => check('old', 'new', { config, verify: false }));
    return unchecked.some(({ what }) => what === 'T');
  };
  assert.equal([unreached('one.json'), unreached('one.json', 'two.json')], [true, false]);
});

test.run();
