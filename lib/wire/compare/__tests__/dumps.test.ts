// Comparing where a side is a dump: its build is guessed, and it may lack types and features.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { command, enumOf, features, struct } from '../../../__tests__/support/definitions.js';
import { refusal, schema } from '../../../__tests__/support/schemas.js';
import { compare } from '../compare.js';
import { inferBuild } from '../dump-build.js';
import { lineageOf } from '../../../releases/lives/lineage.js';

const EMPTY = { name: '0', 'meta-type': 'object', members: [] };
const dumped = (name, type = '0') => ({ name, 'meta-type': 'command', 'arg-type': type, 'ret-type': '0' });
const dump = (...entries) => schema(JSON.stringify([EMPTY, dumped('plain'), ...entries])).wire;

/** The symbols that are taken to be on. A condition with a `+` is that of a command which the dump has. */
function guessed(conditions, named = []) {
  const written = (text) =>
    text
      .replace(/^\+/, '')
      .replace(/!(\w)/g, "{ 'not': $1 }")
      .replace(/(all|any)\((.*)\)/, "{ '$1': [ $2 ] }")
      .replace(/[A-Z]/g, "'$&'");
  const source = conditions.map((text, index) => command(`c${index}`, '', `'if': ${written(text)}`));
  const present = conditions.flatMap((text, index) => (text.startsWith('+') ? dumped(`c${index}`) : []));
  const { symbols } = inferBuild(
    schema(command('plain') + source.join('')).wire,
    dump(...present),
    new Map(named),
  );
  return [...symbols]
    .map(([name, isOn]) => (isOn ? name : `!${name}`))
    .sort()
    .join(' ');
}

test('the build of a dump is guessed from what it has, and then from what it lacks', () => {
  for (const [conditions, expected, named] of [
    [['+A', 'B'], 'A !B'],
    [['+!A', '!B'], '!A B'],
    [['+A', 'A'], 'A'],
    [['+A', 'all(A, B)'], 'A !B'],
    [['any(A, B)'], '!A !B'],
    [['+any(A, B)'], 'A B'],
    [['+any(A, B)', 'A'], '!A B'],
    [['+any(A, !B)', 'A'], '!A !B'],
    [['any(A, !B)'], '!A B'],
    [['all(!A, !B)'], '!A !B'],
    [['+A', '+B'], '!A B', [['A', false]]],
  ])
    assert.is(guessed(conditions, named), expected.split(' ').sort().join(' '), conditions.join());
  assert.equal(guessed(['+any(A, B)', 'A', 'B']), '!B A');
});

const holding = (type, ...types) =>
  dump(dumped('set', '1'), { name: '1', 'meta-type': 'object', members: [{ name: 'a', type }] }, ...types);
const kinds = (differences) => differences.map(({ change, name }) => `${change.kind} ${name}`);

test('a type that a dump lacks is an error on either side, unless it is to be passed over', () => {
  const object = { name: '2', 'meta-type': 'object', members: [{ name: 'b', type: '0' }] };
  const either = (type) => ({ name: '3', 'meta-type': 'alternate', members: [{ type }] });
  const tags = { name: '4', 'meta-type': 'enum', values: ['x'] };
  const cased = (type) => ({
    name: '5',
    'meta-type': 'object',
    members: [{ name: 't', type: '4' }],
    tag: 't',
    variants: [{ case: 'x', type }],
  });
  for (const [whole, broken] of [
    [holding('2', object), holding('lost')],
    [holding('3', object, either('2')), holding('3', either('lost'))],
    [holding('5', object, tags, cased('2')), holding('5', tags, cased('lost'))],
  ]) {
    for (const sides of [
      [whole, broken],
      [broken, whole],
    ]) {
      assert.match(
        refusal(() => compare(...sides)),
        'lost',
      );
      assert.equal(compare(...sides, { skipMissing: true }), []);
    }
  }
});

test('the features of values count only where a dump shows them', () => {
  const source = schema(
    command('plain') + command('set', "'a': 'Mode'") + enumOf('Mode', `{ 'name': 'x', ${features('f')} }`),
  ).wire;
  const mode = (more) => holding('2', { name: '2', 'meta-type': 'enum', values: ['x'], ...more });
  assert.equal(
    [kinds(compare(source, mode())), kinds(compare(source, mode({ members: [{ name: 'x' }] })))],
    [[], ['feature f']],
  );
});

test('what is present counts before what is absent, and what is needed before what is listed', () => {
  assert.is(guessed(['+!A', '!A']), '!A');
  assert.is(guessed(['all(A, B)', '+any(A, B)']), '!B A');
  assert.is(guessed(['all(A, B)', '+any(A, C)']), '!A !B C');
});

test('a build is guessed past a type that the dump lacks', () => {
  const source = schema(command('plain') + command('set', "'a': 'int'", "'if': 'A'")).wire;
  assert.equal([...inferBuild(source, holding('lost'), new Map()).symbols], [['A', true]]);
  for (const sides of [
    [source, holding('lost')],
    [holding('lost'), source],
  ])
    assert.match(
      refusal(() => compare(...sides)),
      'lost',
    );
});

test('a value gains no feature against a dump that shows none, and a member does', () => {
  const source = schema(
    command('plain') +
      command('set', `'a': { 'type': 'Mode', ${features('g')} }`) +
      enumOf('Mode', `{ 'name': 'x', ${features('f')} }`),
  ).wire;
  assert.equal(kinds(compare(holding('2', { name: '2', 'meta-type': 'enum', values: ['x'] }), source)), [
    'feature g',
  ]);
});

test('a dump does not say that a command closed, or opened', () => {
  const open = schema(
    command('plain') + command('set', "'a': 'Empty'", "'gen': false") + struct('Empty'),
  ).wire;
  assert.equal([compare(open, holding('0')), compare(holding('0'), open)], [[], []]);
});

test('arguments that a dump lacks are an error for an open command too', () => {
  const open = schema(command('plain') + command('set', "'a': 'int'", "'gen': false")).wire;
  const broken = dump(dumped('set', 'lost'));
  for (const sides of [
    [open, broken],
    [broken, open],
  ])
    assert.match(
      refusal(() => compare(...sides)),
      'lost',
    );
});

test('a type that a dump lacks is an error beside that very dump too, and none in a lineage', () => {
  const broken = holding('lost');
  assert.match(
    refusal(() => compare(broken, broken)),
    'lost',
  );
  assert.is(lineageOf(broken, broken).size, 0);
});

test.run();
