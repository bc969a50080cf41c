import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  alternate,
  command,
  DEPRECATED,
  enumOf,
  event,
  features,
  member,
  struct,
  taking,
  union,
} from '../../__tests__/support/definitions.js';
import { schema } from '../../__tests__/support/schemas.js';
import { Inventory, titleOf } from '../lives/inventory.js';
import { succeed } from '../lives/lives.js';

const TYPES =
  enumOf('Speed', "'slow'") +
  alternate('Rate', "'named': 'Speed', 'exact': 'int'") +
  struct('Base', "'id': 'str'") +
  struct('Fan', "'rate': 'Rate'", "'base': 'Base'") +
  struct('Pump', '', "'base': 'Base'");

test('each element is listed once, with all commands and events that reach it', () => {
  const inventory = new Inventory(
    schema(
      TYPES +
        command('add', "'fans': [ 'Fan' ]") +
        command('drain', "'pump': 'Pump'") +
        event('STALL', "'fan': 'Fan'"),
    ),
  );
  assert.equal(inventory.items.map((item) => `${titleOf(item)}: ${inventory.reachers(item)}`).sort(), [
    'Base.id: STALL,add,drain',
    'Fan.rate: STALL,add',
    'STALL.fan: STALL',
    'STALL: STALL',
    'Speed.slow: STALL,add',
    'add.fans: add',
    'add: add',
    'drain.pump: drain',
    'drain: drain',
  ]);
});

test('what is marked and on no wire is listed apart', () => {
  const marks = [
    member('old', features('fancy', 'deprecated')),
    member('fancy', features('fancy')),
    "'plain': 'int'",
  ];
  const side = schema(struct('Aside', marks.join()) + command('add', member('size', DEPRECATED)));
  assert.equal(new Inventory(side).markedOffWire(), ['Aside.old']);
});

/** By title: the release in which each element of the last version was born, and whether with its type. */
function births(...versions) {
  const { lives } = versions.reduce((last, text, release) => succeed(last, schema(text), release).next, null);
  return Object.fromEntries(
    lives.map(({ title, born, bornWithType }) => [title, `${born}${bornWithType ? ' with its type' : ''}`]),
  );
}

test('a member that joins an older type was not born with it', () => {
  const fan = (data) => struct('Fan', data) + command('add', "'fan': 'Fan'");
  const born = births(fan("'a': 'int'"), fan("'a': 'int', '*b': 'int'"));
  assert.equal([born['Fan.a'], born['Fan.b'], born.add], ['0 with its type', '1', '0']);
});

test('where two members become one, it is as old as the older', () => {
  const version = (first, second, shared) =>
    struct('A', first) +
    struct('B', second) +
    struct('Both', "'*x': 'int'") +
    command('a', `'it': '${shared ?? 'A'}'`) +
    command('b', `'it': '${shared ?? 'B'}'`);
  const X = "'*x': 'int'";
  for (const start of [version(X, ''), version('', X)])
    assert.match(births(start, version(X, X), version(X, X, 'Both'))['Both.x'], /^0/);
});

test('of two members of one age, the namesake hands on its marks', () => {
  const types = struct('A', member('*x', DEPRECATED)) + struct('B', "'*x': 'int'");
  const using = (first, second) =>
    types + command('a', `'it': '${first}'`) + command('b', `'it': '${second}'`);
  for (const type of ['A', 'B']) {
    const first = succeed(null, schema(using('A', 'B')), 0).next;
    const { lives } = succeed(first, schema(using(type, type)), 1).next;
    const { events } = lives.find(({ name }) => name === 'x');
    assert.equal(
      events.filter(({ release }) => release === 1),
      [],
    );
  }
});

test('the members of branches are listed, and in a dump a member goes by its way', () => {
  const titles = (text) => new Inventory(schema(text)).items.map(titleOf).sort();
  const part =
    enumOf('Kind', "'fan'") +
    struct('Fan', "'rpm': 'int'") +
    union('Part', "'kind': 'Kind'", 'kind', "'fan': 'Fan'");
  assert.equal(titles(part + taking('fit', 'Part')), ['Fan.rpm', 'Kind.fan', 'Part.kind', 'fit']);
  const dump = [
    { name: 'set', 'meta-type': 'command', 'arg-type': '1', 'ret-type': '0' },
    { name: '0', 'meta-type': 'object', members: [] },
    { name: '1', 'meta-type': 'object', members: [{ name: 'mode', type: '2' }] },
    { name: '2', 'meta-type': 'enum', values: ['slow'] },
  ];
  assert.equal(titles(JSON.stringify(dump)), ['set', 'set.mode', 'set.mode.slow']);
});

test('the parts that an old union implies are told apart, though they are written at one place', () => {
  const text = `${struct('Fan')}{ 'union': 'Part', 'data': { 'fan': 'Fan', 'data': 'Fan' } }${command('fit', "'part': 'Part'")}`;
  const inventory = new Inventory(schema(text));
  assert.equal(inventory.items.map((item) => `${item.subject} ${item.element.name}`).sort(), [
    'command fit',
    'member data',
    'member data',
    'member part',
    'member type',
    'value data',
    'value fan',
  ]);
  for (const item of inventory.items) assert.is(inventory.itemOf(item.element), item);
});

test('a member keeps its past where only its way onto the wire changed', () => {
  const fan = struct('Fan', "'rpm': 'int'");
  const born = births(fan + command('add', "'fan': 'Fan'"), fan + command('fit', "'part': 'Fan'"));
  assert.equal([born['Fan.rpm'], born.fit], ['0 with its type', '1']);
});

test('a member is as old as its namesake, where a younger one stood in its spot', () => {
  const types = struct('A', "'*x': 'int'") + struct('B', "'*x': 'int'");
  const [old, young] = [command('a', "'it': 'A'"), command('b', "'it': 'B'")];
  assert.match(births(types + old, types + old + young, types + command('b', "'it': 'A'"))['A.x'], /^0/);
});

test('a member is as old as an older one in its spot, though its namesake is younger', () => {
  const types = struct('A', "'*x': 'int'") + struct('B', "'*x': 'int'");
  const [old, young, moved] = [
    command('a', "'it': 'A'"),
    command('b', "'it': 'B'"),
    command('a', "'it': 'B'"),
  ];
  for (const order of [(...both) => both.join(''), (...both) => both.reverse().join('')])
    assert.match(births(types + old, types + order(old, young), types + order(moved, young))['B.x'], /^0/);
});

test('a life to which nothing happens is shared with the release before', () => {
  const first = succeed(null, schema(command('add')), 0).next;
  assert.is(succeed(first, schema(command('add')), 1).next.lives[0], first.lives[0]);
});

test.run();
