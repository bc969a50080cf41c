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

test.run();
