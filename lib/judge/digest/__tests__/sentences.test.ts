// What the release notes say of each kind of change, word for word.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  command,
  DEPRECATED,
  enumOf,
  event,
  features,
  ints,
  member,
  returning,
  struct,
  taking,
  union,
  UNSTABLE,
} from '../../../__tests__/support/definitions.js';
import { doc, schema } from '../../../__tests__/support/schemas.js';
import { DEFAULT_CONFIG, introspect, releaseNotes } from '../../../index.js';
import { changesBetween } from '../../changes.js';
import { editsOf } from '../edits.js';
import { listed, uncheckedLines } from '../names.js';
import { adviceOnAll, itemsOf, sentenceOn } from '../wording.js';

function told(old, current, options) {
  const { entries } = releaseNotes(schema(old), schema(current), options);
  return [...new Set(entries.map(({ kind, item, text }) => `${kind}: ${item ?? text}`))];
}
const edits = (old, current, isBackwards = false) =>
  editsOf(changesBetween(schema(old), schema(current), {}).changes, { isBackwards, advice: new Map() });
const set = (data, more) => command('set', data, more);
const IF_A = "'if': 'A'";
const described = (name, ...lines) => doc(`@${name}:`, '', ...lines);
const advising = (name, advice) => described(name, 'Features:', '', `@deprecated: ${advice}`);

test('a list names four, and counts more', () => {
  assert.equal(
    ['a', 'abcd', 'abcde'].map((names) => listed([...names])),
    ['`a`', '`a`, `b`, `c` and `d`', '`a`, `b`, `c` and 2 more'],
  );
  assert.equal(
    uncheckedLines([
      { what: 'a', why: 'x' },
      { what: 'b', why: 'y' },
      { what: 'c', why: 'x' },
    ]),
    ['a, c: x', 'b: y'],
  );
});

test('changes of type', () => {
  const old = set(
    "'a': 'int', 'b': 'int', 'c': 'int', 'd': 'str', 'e': [ 'int' ], 'f': [ 'int' ], 'g': 'int', 'h': 'int'",
  );
  const current = set(
    "'a': 'int8', 'b': 'int8', 'c': 'str', 'd': 'int', 'e': [ 'int8' ], 'f': [ 'int8' ], 'g': 'str', 'h': 'number'",
  );
  assert.equal(told(old, current), [
    'incompatible: `set`: arguments `a` and `b` now have the type `int8`, not `int`.',
    'incompatible: `set`: argument `c` was an integer (int), and is now a string.',
    'incompatible: `set`: argument `d` was a string, and is now an integer (int).',
    'incompatible: `set`: argument `g` was an integer (int), and is now a string.',
    'incompatible: `set`: each element of argument `e` now has the type `int8`, not `int`.',
    'incompatible: `set`: each element of argument `f` now has the type `int8`, not `int`.',
    'extension: `set`: argument `h` was an integer (int), and is now a number.',
  ]);
});

test('flags, marks and presence', () => {
  const all = (more, data) => command('a', '', more) + command('b', '', more) + set(data);
  assert.equal(
    told(
      all('', `${ints('p', 'q')}, 'r': 'int'`),
      all("'allow-oob': true, 'allow-preconfig': true", `'p': 'int', 'q': 'int', ${ints('r')}`),
    ),
    [
      'incompatible: `set`: arguments `p` and `q` are now mandatory.',
      'extension: Command `a` can now run before the machine is built.',
      'extension: Command `a` can now run out of band.',
      'extension: Command `b` can now run before the machine is built.',
      'extension: Command `b` can now run out of band.',
      'extension: `set`: argument `r` is now optional.',
    ],
  );
  assert.equal(told(all(DEPRECATED), all(UNSTABLE)), [
    'other: Commands `a` and `b` are no longer deprecated.',
    'other: Commands `a` and `b` are now unstable.',
  ]);
  assert.equal(told(all(UNSTABLE), all('')), ['other: Commands `a` and `b` are no longer unstable.']);
  assert.equal(told(set(ints('p', 'q')), set(`${member('*p', DEPRECATED)}, ${member('*q', DEPRECATED)}`)), [
    'deprecated: `set`: arguments `p` and `q` are now deprecated.',
  ]);
});

test('what comes or goes in some builds', () => {
  const [always, sometimes] = [set(ints('p')), set(member('*p', IF_A))];
  assert.equal(told(sometimes, always), [
    'other: `set`: optional argument `p` is now also in builds without `A`.',
  ]);
  assert.equal(told(always, sometimes), [
    'conditional: `set`: argument `p` is no longer in builds without `A`.',
  ]);
  assert.equal(told(always, sometimes, { others: 'off' }), [
    'conditional: `set`: argument `p` is no longer in this build.',
  ]);
  assert.equal(told(set(), sometimes), ['extension: `set`: optional argument `p` was added (when `A`).']);
  assert.equal(told(sometimes, set()), ['incompatible: `set`: argument `p` was removed.']);
  assert.equal(told(set(member('*p', "'if': { 'not': 'A' }")), set()), [
    'conditional: `set`: argument `p` was removed (when `!A`).',
  ]);
  const mixed = "'if': { 'any': [ 'A', { 'all': [ 'B', 'C' ] } ] }";
  assert.equal(told(always, set(member('*p', mixed))), [
    'conditional: `set`: argument `p` is no longer in builds where `!A && (!B || !C)`.',
  ]);
  assert.equal(told(always, set(member('*p', "'if': { 'any': [ 'A', { 'not': 'B' } ] }"))), [
    'conditional: `set`: argument `p` is no longer in builds with `B` and without `A`.',
  ]);
  assert.equal(told(always, set(member('*p', "'if': { 'any': [ 'A', 'B', { 'not': 'C' } ] }"))), [
    'conditional: `set`: argument `p` is no longer in builds with `C` and with none of `A` and `B`.',
  ]);
  assert.equal(told(always, set(member('*p', "'if': { 'all': [ 'A', 'B' ] }"))), [
    'conditional: `set`: argument `p` is no longer in builds without `A` or without `B`.',
  ]);
});

test('towards an older release', () => {
  const old = set(
    `${ints('gone', 'old-name', 'marked', 'fewer')}, ${member('*plain', DEPRECATED)}, ${member('*more', IF_A)}`,
  );
  const current = set(
    `${ints('come', 'oldname', 'plain', 'more')}, ${member('*marked', DEPRECATED)}, ${member('*fewer', IF_A)}`,
  );
  assert.equal(
    edits(old, current, true).map((edit) => [sentenceOn([edit], true), adviceOnAll([edit])].join(' ').trim()),
    [
      'Argument `fewer` is not yet in builds without `A`.',
      'Argument `gone` was removed.',
      'Argument `old-name` was removed. It was likely called `oldname` then.',
      'Optional argument `come` is still there.',
      'Optional argument `more` is still in builds without `A`.',
      'Optional argument `oldname` is still there.',
      'Argument `marked` is still deprecated.',
      'Argument `plain` is not yet deprecated.',
    ],
  );
});

test('the arguments of an open command', () => {
  const open = (data) => set(`'id': 'str'${data}`, "'gen': false");
  assert.equal(told(open(''), open(", 'a': 'int', 'b': 'int', '*c': 'any', '*d': 'int'")), [
    'other: `set`: the schema now lists these arguments, as mandatory: `a` and `b`.',
    'other: `set`: the schema now lists these arguments, and they must have the types that it gives: `d` and `c`.',
  ]);
  assert.equal(told(open(''), open(", 'a': 'int'")), [
    'other: `set`: argument `a` is now listed in the schema, as mandatory.',
  ]);
  assert.equal(told(open(`, ${member('a', IF_A)}`), open(", 'a': 'int', 'b': 'int'")), [
    'other: `set`: argument `b` is now listed in the schema, as mandatory.',
    'other: `set`: mandatory argument `a` is now also in builds without `A`.',
  ]);
  assert.equal(
    sentenceOn(edits(open(''), open(`, ${ints('a', 'b')}`)), true),
    'The schema now lists these arguments, and they must have the types that it gives: `a` and `b`.',
  );
  assert.equal(told(open(''), set("'id': 'str'")), [
    'other: Command `set` no longer takes arguments beyond those listed.',
  ]);
});

test('features of commands, members and types', () => {
  const text = (more) =>
    described('Fan', 'Features:', '', '@quiet: It makes no noise.  At all.') +
    struct('Fan', ints('rpm'), more) +
    described('set', 'Features:', '', '@quiet: It says nothing.') +
    set(`'fan': 'Fan', ${member('*gear', more)}`, more) +
    returning('get', 'Fan');
  assert.equal(told(text(''), text(features('quiet'))), [
    'extension: Feature `quiet` was added to command `set`. It says nothing.',
    'extension: `get` and `set`: feature `quiet` was added to `Fan`. It makes no noise.',
    'extension: `set`: feature `quiet` was added to argument `gear`. It says nothing.',
  ]);
  assert.equal(told(text(features('quiet')), text('')), [
    'removed: Feature `quiet` was removed from command `set`.',
    'removed: `get` and `set`: feature `quiet` was removed from `Fan`.',
    'removed: `set`: feature `quiet` was removed from argument `gear`.',
  ]);
});

test('the place of a member is its way, its case or its type', () => {
  const text = (data, rest) =>
    struct('Blade', data) +
    struct('Hub', "'blade': 'Blade'") +
    enumOf('Kind', "'fan', 'pump', 'pipe'") +
    rest;
  const added = (rest, options) => told(text('', rest), text(ints('tilt'), rest), options);
  const part = (data) => union('Part', "'kind': 'Kind'", 'kind', data);
  assert.equal(added(taking('fit', 'Blade')), ['extension: `fit`: optional argument `tilt` was added.']);
  assert.equal(added(set("'hubs': [ 'Hub' ]")), [
    'extension: `set`: optional argument `tilt` in `hubs[].blade` was added.',
  ]);
  assert.equal(added(part("'fan': 'Blade'") + taking('fit', 'Part')), [
    'extension: `fit`: optional argument `tilt` for `kind=fan` was added.',
  ]);
  assert.equal(added(part("'fan': 'Blade', 'pump': 'Blade'") + taking('fit', 'Part')), [
    'extension: `fit`: optional argument `tilt` of `Blade` was added.',
  ]);
  assert.equal(added(set("'hub': 'Hub'") + command('fit', "'hub': 'Hub'")), [
    'extension: `fit` and `set`: optional argument `tilt` of `Blade` was added.',
  ]);
  assert.equal(added(set("'blade': 'Blade'") + returning('get', 'Blade')), [
    'extension: `get` and `set`: optional member `tilt` of `Blade` was added.',
  ]);
  assert.equal(
    added(set(), {
      config: { ...DEFAULT_CONFIG, entries: [{ name: 'Hub', types: ['Hub'], direction: 'send' }] },
    }),
    ['extension: `Hub`: optional argument `tilt` in `blade` was added.'],
  );
});

test('where a type was swapped, the place is the shortest way', () => {
  const text = (type, rest) =>
    struct('Blade', ints('tilt')) + struct('Stub') + enumOf('Kind', "'fan', 'pump'") + rest(type);
  const swapped = (rest) => told(text('Blade', rest), text('Stub', rest));
  const far = (type) => struct('Hub', `'blade': '${type}'`) + command('b-far', "'hub': 'Hub'");
  assert.equal(
    swapped((type) => far(type) + taking('c-near', 'Hub')),
    ['incompatible: `b-far` and `c-near`: argument `tilt` in `blade` was removed.'],
  );
  assert.equal(
    swapped(
      (type) => far(type) + command('a-near', `'one': '${type}'`) + command('c-near', `'two': '${type}'`),
    ),
    ['incompatible: `a-near`, `b-far` and `c-near`: argument `tilt` in `one` and elsewhere was removed.'],
  );
  assert.equal(
    swapped((type) => far(type) + taking('top', type)),
    ['incompatible: `b-far` and `top`: argument `tilt` was removed.'],
  );
  assert.equal(
    swapped(
      (type) =>
        union('Part', "'kind': 'Kind'", 'kind', `'fan': '${type}', 'pump': '${type}'`) +
        taking('fit', 'Part'),
    ),
    ['incompatible: `fit`: argument `tilt` for `kind=fan` and elsewhere was removed.'],
  );
});

test('a member that both sides have is placed by its type, unless that is inline', () => {
  const text = (data) =>
    struct('Blade', data) + set("'left': 'Blade', 'right': 'Blade'") + event('TURN', data);
  assert.equal(told(text("'tilt': 'int'"), text(ints('tilt'))), [
    'incompatible: `TURN`: member `tilt` is now optional, so it may be absent.',
    'extension: `set`: argument `tilt` of `Blade` is now optional.',
  ]);
  const values = (data) =>
    enumOf('Mode', data) + set("'left': 'Mode', 'right': 'Mode'") + event('TURN', "'mode': 'Mode'");
  assert.equal(told(values("'a', 'b'"), values("'a', 'c'")), [
    'incompatible: `TURN` and `set`: value `b` of `Mode` was removed.',
    'extension: `TURN` and `set`: value `c` of `Mode` was added.',
  ]);
});

test('a member that stays in some cases', () => {
  const common =
    enumOf('Kind', "'fan', 'pump', 'pipe'") +
    struct('Fan', ints('rpm')) +
    set("'part': 'Part', 'spare': 'Part'") +
    returning('get', 'Part');
  const old = common + struct('Part', `'kind': 'Kind', ${ints('rpm')}`);
  const current = common + union('Part', "'kind': 'Kind'", 'kind', "'fan': 'Fan'");
  assert.equal(told(old, current), [
    'incompatible: `get` and `set`: member `rpm` of `Part` is refused where `kind` is `pipe`, `pump`, but stays in the other cases.',
  ]);
  const once = (text) => text.replace(", 'spare': 'Part'", '').replace(returning('get', 'Part'), '');
  assert.equal(told(once(old), once(current)), [
    'incompatible: `set`: argument `rpm` of `Part` is refused where `kind` is `pipe`, `pump`, but stays in the other cases.',
  ]);
});

test('twin types give one item, and others two', () => {
  const text = (opening, more, text = '') =>
    ['One', 'Two']
      .map(
        (name) =>
          described(name, `@oil: ${text && `${text} ${name}.`}`) + struct(name, `${ints(...opening)}${more}`),
      )
      .join('') +
    taking('set', 'One') +
    returning('get', 'Two');
  for (const [opening, count] of [
    ['ab', 1],
    ['a', 2],
  ])
    assert.is(edits(text(opening, ''), text(opening, `, ${ints('oil')}`, 'Oils')).length, count);
  assert.is(edits(text('abc', ''), text('abc', ", 'oil': 'int'")).length, 2);
  assert.equal(told(text('a', `, ${ints('oil')}`), text('a', `, ${member('*oil', DEPRECATED)}`)), [
    'deprecated: `get` and `set`: member `oil` is now deprecated.',
  ]);
  assert.equal(told(text('a', `, ${ints('oil')}`), text('a', '')), [
    'incompatible: `get` and `set`: member `oil` was removed.',
  ]);
  assert.equal(told(text('a', ", 'oil': 'int'"), text('a', `, ${ints('oil')}`)), [
    'incompatible: `get`: member `oil` is now optional, so it may be absent.',
    'extension: `set`: argument `oil` is now optional.',
  ]);
});

test('a new case is described by what it brings', () => {
  const text = (values, data, rest) =>
    enumOf('Kind', `'fan'${values}`) +
    union('Part', "'kind': 'Kind'", 'kind', data) +
    taking('fit', 'Part') +
    struct('Fan', ints('rpm')) +
    rest;
  const pump = (rest, more = '') =>
    told(text('', "'fan': 'Fan'", ''), text(", 'pump'", `'fan': 'Fan', 'pump': 'Pump'`, rest + more)).map(
      (line) => line.replace(/.*was added\./, ''),
    );
  const MOVES = described('Pump', 'It moves water through the loop.');
  assert.equal(pump(MOVES + struct('Pump', ints('flow', 'head'))), [
    ' It moves water through the loop. Its members are `flow` and `head`.',
  ]);
  assert.equal(pump(MOVES + struct('Pump')), ['']);
  assert.equal(
    pump(
      described('Pump', 'Properties for the pump objects.  It moves water.') + struct('Pump', ints('flow')),
    ),
    [' It moves water. Its member is `flow`.'],
  );
  assert.equal(pump(described('Pump', 'A pump.') + struct('Pump', ints('data'))), [
    ' A pump. Its member is `data`.',
  ]);
  const inner = described('Inner', 'The one that does the real work.');
  assert.equal(pump(struct('Pump', "'data': 'Inner'"), inner + struct('Inner', ints('flow'))), [
    ' The one that does the real work. Its member is `flow`.',
  ]);
  assert.equal(pump(struct('Pump', "'data': 'Inner'"), inner + struct('Inner')), [
    ' The one that does the real work.',
  ]);
  assert.equal(pump(struct('Pump', `'data': 'Inner', ${ints('b')}`), inner + struct('Inner')), [
    ' Its members are `data` and `b`.',
  ]);
  assert.equal(pump(struct('Pump', "'core': 'Inner'"), inner + struct('Inner')), [' Its member is `core`.']);
  const shared = MOVES + struct('Pump', ints('flow'));
  assert.equal(
    told(text('', "'fan': 'Pump'", shared), text(", 'pump'", "'fan': 'Pump', 'pump': 'Pump'", shared)),
    ['extension: `fit`: value `pump` of `kind` was added. Its member is `flow`.'],
  );
  assert.equal(told(text(", 'pump'", "'pump': 'Pump'", shared), text('', "'fan': 'Fan'", shared)), [
    'incompatible: `fit`: value `pump` of `kind` was removed.',
    'extension: `fit`: optional argument `rpm` for `kind=fan` was added.',
  ]);
});

test('only what is new is described, and by words alone', () => {
  const text = (data, words = 'The speed (since 2.0).') => described('set', `@rpm: ${words}`) + set(data);
  assert.equal(told(text(''), text(ints('rpm'))), [
    'extension: `set`: optional argument `rpm` was added. The speed.',
  ]);
  assert.equal(told(text(''), text(ints('rpm'), '...')), [
    'extension: `set`: optional argument `rpm` was added.',
  ]);
  assert.equal(told(text(member('*rpm', IF_A)), text(ints('rpm'))), [
    'other: `set`: optional argument `rpm` is now also in builds without `A`.',
  ]);
  assert.equal(told(text(ints('rpm')), text("'rpm': 'int'")), [
    'incompatible: `set`: argument `rpm` is now mandatory.',
  ]);
  assert.equal(told(text(''), text(member('*rpm', UNSTABLE))), [
    'unstable: `set`: optional argument `rpm` was added. The speed.',
  ]);
});

test('advice is shared, borrowed or guessed', () => {
  const gone = (name, advice) => advising(name, advice) + command(name, '', DEPRECATED);
  assert.equal(told(set() + gone('hum', 'Use @set instead.') + gone('buzz', 'Use @set instead.'), set()), [
    'removed: Commands `buzz` and `hum` were removed. Use `set` instead.',
  ]);
  assert.equal(
    told(
      set() +
        gone('hum', 'Use @set instead.') +
        gone('buzz', 'This command is deprecated because @hum is deprecated.'),
      set(),
    ),
    ['removed: Commands `buzz` and `hum` were removed. Use `set` instead.'],
  );
  assert.equal(told(gone('x-hum', 'Whistle instead.'), command('hum')), [
    'new-command: `hum`.',
    'unstable: Command `x-hum` was removed. Whistle instead.',
  ]);
  assert.equal(told(gone('x-hum', 'It is too loud.') + gone('buzz', 'It is too loud.'), command('hum')), [
    'removed: Command `buzz` was removed. It is too loud.',
    'new-command: `hum`.',
    'unstable: Command `x-hum` was removed. It was likely renamed to `hum`. It is too loud.',
  ]);
  assert.equal(told(gone('x-hum', 'It is too loud.'), command('hum')), [
    'new-command: `hum`.',
    'unstable: Command `x-hum` was removed. It was likely renamed to `hum`. It is too loud.',
  ]);
  assert.equal(told(set(ints('fan_speed', 'noise')), set(ints('fan-speed'))), [
    'incompatible: `set`: argument `fan_speed` was removed. It was likely renamed to `fan-speed`.',
    'incompatible: `set`: argument `noise` was removed.',
    'extension: `set`: optional argument `fan-speed` was added.',
  ]);
  const replaced = (name, replacement) => ({ name, replacement, advice: '' });
  assert.is(adviceOnAll([replaced('a', 'Use `c`.'), replaced('b', null)]), 'For `a`, use `c`.');
});

test('commands are named before entries, and an entry may lose its type', () => {
  const config = { ...DEFAULT_CONFIG, entries: [{ name: 'Blade', types: ['Blade'], direction: 'send' }] };
  const text = (data) => struct('Blade', data) + taking('set', 'Blade') + taking('Aa', 'Blade');
  assert.equal(told(text(''), text(ints('tilt')), { config }), [
    'extension: `Aa`, `set` and `Blade`: optional argument `tilt` was added.',
  ]);
  assert.equal(told(struct('Blade') + set(), set(), { config }), [
    'incompatible: Entry `Blade` has no type any more.',
  ]);
});

test('a dump has no types to name', () => {
  const dump = (members) =>
    JSON.stringify([
      { name: 'set', 'meta-type': 'command', 'arg-type': '0', 'ret-type': '0' },
      { name: '0', 'meta-type': 'object', members: ['left', 'right'].map((name) => ({ name, type: '1' })) },
      { name: '1', 'meta-type': 'enum', values: members },
    ]);
  assert.match(told(dump(['a']), dump(['a', 'b']))[0], '`set`: value `b` of `left` and elsewhere was added.');
});

test('one item tells of a hundred names at most', () => {
  const names = Array.from({ length: 101 }, (_, index) => `n${index}`);
  assert.equal(
    itemsOf(edits(set(), set(ints(...names))), () => null).map(({ length }) => length),
    [100, 1],
  );
});

test('what is said of two things stays apart where their commands, advice or kinds differ', () => {
  const pair = (data) => command('a', data('p')) + command('b', data('q'));
  assert.equal(
    told(
      pair(ints),
      pair(() => ''),
    ),
    ['incompatible: `a`: argument `p` was removed.', 'incompatible: `b`: argument `q` was removed.'],
  );
  const both = (data) => struct('One', data) + struct('Two', data) + taking('a', 'One') + taking('b', 'Two');
  assert.equal(told(both(ints('p')), both("'p': 'int'")), [
    'incompatible: `a`: argument `p` is now mandatory.',
    'incompatible: `b`: argument `p` is now mandatory.',
  ]);
  assert.equal(told(both(''), both(ints('p'))), [
    'extension: `a`: optional argument `p` was added.',
    'extension: `b`: optional argument `p` was added.',
  ]);
  const modes = (data) => enumOf('One', data) + enumOf('Two', data) + set("'one': 'One', 'two': 'Two'");
  assert.equal(told(modes("'a', 'b'"), modes("'a'")), [
    'incompatible: `set`: value `b` of `One` and `Two` was removed.',
  ]);
  const echo = (data) =>
    enumOf('One', data) + enumOf('Two', data) + set("'one': 'One'") + event('E', "'two': 'Two'");
  assert.is(edits(echo("'a', 'b', 'c'"), echo("'a', 'b', 'c', 'd'")).length, 1);
});

test('new members of two types that have the same description are one edit', () => {
  const text = (data, ...words) =>
    ['One', 'Two']
      .map((name, index) => described(name, `@oil: ${words[index]}`) + struct(name, data))
      .join('') +
    returning('a', 'One') +
    returning('b', 'Two');
  const count = (...words) => edits(text('', 'x', 'x'), text(ints('oil'), ...words)).length;
  assert.equal([count('The oil.', 'The oil.'), count('The oil.', 'The grease.')], [1, 2]);
});

test('a mandatory member of twin types is one edit only where no client must now send it', () => {
  const text = (more, use) =>
    struct('One', ints(...'abc') + more) + struct('Two', ints(...'abc') + more) + use;
  const count = (use) => edits(text('', use), text(", 'oil': 'int'", use)).length;
  assert.equal(
    [returning('a', 'One') + event('E', "'two': 'Two'"), taking('a', 'One') + returning('b', 'Two')].map(
      count,
    ),
    [1, 2],
  );
});

test('a member that went from one type, and from some cases of another, is not said to stay', () => {
  const common =
    enumOf('Kind', "'fan', 'pump'") + struct('Fan', ints('rpm')) + taking('a', 'Part') + taking('b', 'Plain');
  const old =
    common +
    struct('Base', ints('rpm')) +
    struct('Part', "'kind': 'Kind'", "'base': 'Base'") +
    struct('Plain', '', "'base': 'Base'");
  const current = common + union('Part', "'kind': 'Kind'", 'kind', "'fan': 'Fan'") + struct('Plain');
  assert.equal(told(old, current), ['incompatible: `a` and `b`: argument `rpm` was removed.']);
});

test('a change is unstable only if all ways to it are, and not by losing that mark', () => {
  const text = (data) => struct('Fan', data) + taking('set', 'Fan', UNSTABLE) + returning('get', 'Fan');
  assert.equal(told(text(''), text(ints('p'))), [
    'extension: `get` and `set`: optional member `p` was added.',
  ]);
  assert.equal(told(set('', UNSTABLE), set('', features('unstable', 'deprecated'))), [
    'unstable: Command `set` is now deprecated.',
  ]);
});

test('a change belongs to the subsystem of NEW, or else of OLD', () => {
  const files = (fans, pumps) => ({
    'schema.json': "{ 'include': 'fans.json' }\n{ 'include': 'pumps.json' }",
    'fans.json': `${doc('= Fans')}\n${fans}`,
    'pumps.json': `${doc('= Pumps')}\n${pumps}`,
  });
  const user = (type) => taking('fit', type);
  const subsystems = (old, current) =>
    edits(old, current).map(({ name, subsystem }) => `${name} ${subsystem}`);
  assert.equal(
    subsystems(
      files(struct('Fan', ints('gone', 'kept')) + user('Fan'), ''),
      files(user('Pump'), struct('Pump', `'kept': 'int', ${ints('come')}`)),
    ),
    ['gone Fans', 'kept Pumps', 'come Pumps'],
  );
  assert.equal(
    subsystems(
      files(struct('Fan') + user('Fan'), ''),
      files(user('Pump'), struct('Pump', '', features('quiet'))),
    ),
    ['quiet Pumps'],
  );
});

test('an argument that an open command now lists is not described as new', () => {
  const open = (data) => described('set', '@rpm: The speed.') + set(`'id': 'str'${data}`, "'gen': false");
  assert.equal(told(open(''), open(", '*rpm': 'any'")), [
    'other: `set`: argument `rpm` is now listed in the schema.',
  ]);
});

test("the schema's advice comes before the manual's, and that before a guess", () => {
  const replacement = (words, fromManual) => {
    const old = advising('x-hum', words) + command('x-hum', '', DEPRECATED);
    const { changes } = changesBetween(schema(old), schema(command('hum')), {});
    const advice = new Map(fromManual ? changes.map((change) => [change, fromManual]) : []);
    return adviceOnAll([editsOf(changes, { isBackwards: false, advice })[0]]);
  };
  assert.equal(
    [
      replacement('Use @buzz.'),
      replacement('Use @buzz.', 'Use `whirr`.'),
      replacement('It is loud.', 'Use `whirr`.'),
    ],
    ['Use `buzz`.', 'Use `buzz`.', 'It is loud. Use `whirr`.'],
  );
  const guessed = (name, replacement) => ({ name, replacement, advice: '' });
  assert.is(
    adviceOnAll([guessed('a', 'It was likely renamed to `c`.'), guessed('b', null)]),
    '`a`: It was likely renamed to `c`.',
  );
});

test('advice that points to another deprecation stays, if that has none', () => {
  const gone =
    advising('buzz', 'This command is deprecated because @hum is deprecated.') +
    command('buzz', '', DEPRECATED);
  assert.equal(told(set() + gone, set()), [
    'removed: Command `buzz` was removed. The reason: `hum` is deprecated.',
  ]);
});

test('a command and an argument with the same advice share an item', () => {
  const words = ['Features:', '', '@deprecated: Use @spin instead.'];
  const old =
    described('hum', ...words) +
    command('hum', '', DEPRECATED) +
    described('set', ...words) +
    set(member('*rpm', DEPRECATED));
  assert.equal(told(old, set()), [
    'removed: Removed: command `hum`; argument `rpm` (`set`). Use `spin` instead.',
  ]);
});

test('a member of a command, or of a type that only one side has, is placed by its way', () => {
  const nested = (data) =>
    command('a', "'it': 'Hub'") + command('b', "'it': 'Hub'") + struct('Hub', "'blade': 'Blade'") + data;
  const based = (base) => struct('Base', ints('tilt')) + struct('Blade', '', base);
  assert.equal(told(nested(based("'base': 'Base'")), nested(based(''))), [
    'incompatible: `a` and `b`: argument `tilt` in `it.blade` was removed.',
  ]);
  const inherited = (type) =>
    struct('Base', ints('p')) +
    struct('Blade', ints('tilt'), "'base': 'Base'") +
    struct('Stub', '', "'base': 'Base'") +
    set(`'left': '${type}', 'right': '${type}'`);
  assert.equal(told(inherited('Stub'), inherited('Blade')), [
    'extension: `set`: optional argument `tilt` in `left` and elsewhere was added.',
  ]);
  const moved = (data, base) =>
    struct('Base', base) + struct('Blade', data, "'base': 'Base'") + struct('Stub');
  const users = (type) => set(`'left': '${type}', 'right': '${type}'`);
  assert.equal(told(moved(ints('tilt'), '') + users('Blade'), moved('', ints('tilt')) + users('Stub')), [
    'incompatible: `set`: argument `tilt` in `left` and elsewhere was removed.',
  ]);
  const own = (data) => command('a', data) + event('E', data);
  const deep = (type) => struct('Blade', ints('tilt')) + struct('Stub') + own(`'it': '${type}'`);
  assert.equal(told(deep('Blade'), deep('Stub')), [
    'incompatible: `E` and `a`: member `tilt` in `it` was removed.',
  ]);
});

test('a type that two types stand for is named, and so is one that two of its users share', () => {
  const old = struct('Blade', ints('tilt')) + set("'left': 'Blade', 'right': 'Blade'");
  const split = struct('Blade') + struct('Other') + set("'left': 'Blade', 'right': 'Other'");
  assert.equal(told(old, split), ['incompatible: `set`: argument `tilt` of `Blade` was removed.']);
  const text = (data) =>
    struct('Blade', data) + returning('a', 'Hub') + returning('b', 'Hub') + struct('Hub', "'blade': 'Blade'");
  assert.equal(told(text(ints('tilt')), text('')), [
    'removed: `a` and `b`: member `tilt` of `Blade` was removed.',
  ]);
  const lists = (data) =>
    struct('Blade', data) +
    struct('Hub', "'blade': 'Blade'") +
    command('a', "'p': [ 'Hub' ]") +
    command('b', "'q': [ 'Hub' ]");
  assert.equal(told(lists(ints('tilt')), lists('')), [
    'incompatible: `a` and `b`: argument `tilt` of `Blade` was removed.',
  ]);
});

test('a new value has its own description, if it has one, and a short comment gives way to the next sentence', () => {
  const text = (values, data, own, words) =>
    described('Kind', `@pump: ${own}`) +
    enumOf('Kind', `'fan'${values}`) +
    union('Part', "'kind': 'Kind'", 'kind', data) +
    taking('fit', 'Part') +
    struct('Fan', ints('rpm')) +
    described('Pump', words) +
    struct('Pump', ints('flow'));
  const description = (...words) =>
    edits(text('', "'fan': 'Fan'", ...words), text(", 'pump'", "'fan': 'Fan', 'pump': 'Pump'", ...words))[0]
      .description;
  assert.equal(
    [
      description('A pump.', 'It moves water.'),
      description('', 'It moves water through the loop.  It is loud.'),
    ],
    ['A pump.', 'It moves water through the loop. Its member is `flow`.'],
  );
});

test('a value that tags two unions is described by the first that brings a member', () => {
  const text = (values, data) =>
    enumOf('Kind', `'fan'${values}`) +
    struct('Fan', ints('rpm')) +
    struct('Pump', ints('flow')) +
    union('Part', "'kind': 'Kind'", 'kind', `'fan': 'Fan'${data}`) +
    union('Spare', "'kind': 'Kind'", 'kind', "'fan': 'Fan'") +
    taking('fit', 'Part');
  assert.is(
    edits(text('', ''), text(", 'pump'", ", 'pump': 'Pump'"))[0].description,
    'Its member is `flow`.',
  );
});

test('a feature of a type is placed by that type alone, and in a dump by its way', () => {
  const text = (more) => struct('Fan', '', more) + set("'fan': 'Fan'");
  assert.equal(told(text(''), text(features('quiet'))), [
    'extension: `set`: feature `quiet` was added to `Fan`.',
  ]);
  const dump = (more) =>
    JSON.stringify([
      { name: 'set', 'meta-type': 'command', 'arg-type': '0', 'ret-type': '1' },
      { name: '0', 'meta-type': 'object', members: [{ name: 'fan', type: '2' }] },
      { name: '1', 'meta-type': 'object', members: [] },
      { name: '2', 'meta-type': 'object', members: [], ...more },
    ]);
  assert.equal(told(dump(), dump({ features: ['quiet'] })), [
    'extension: `set`: feature `quiet` in `fan` was added to a type.',
  ]);
});

test("an edit of a command's own member and of a type's is not placed by the type", () => {
  const text = (data) =>
    struct('Blade', data) + command('a', "'blade': 'Blade'") + command('b', data) + event('E', data);
  const [plain, marked] = [ints('tilt'), member('*tilt', DEPRECATED)];
  for (const users of [/.*'E'.*\n/, /.*'b'.*\n/])
    assert.match(
      told(text(plain).replace(users, ''), text(marked).replace(users, ''))[0],
      /`tilt` is now deprecated/,
    );
});

test('ways that differ further up are told as elsewhere', () => {
  const text = (type) =>
    struct('Blade', ints('tilt')) +
    struct('Stub') +
    enumOf('Kind', "'fan'") +
    struct('Hub', `'blade': '${type}'`) +
    command('a', "'up': 'Hub'") +
    command('b', "'down': 'Hub'");
  assert.equal(told(text('Blade'), text('Stub')), [
    'incompatible: `a` and `b`: argument `tilt` in `up.blade` and elsewhere was removed.',
  ]);
});

test('a member that stays in some cases is placed by its union, whether or not that kept its name', () => {
  const common = enumOf('Kind', "'fan', 'pump', 'pipe'") + struct('Fan', ints('rpm'));
  const flat = (name) => struct(name, `'kind': 'Kind', ${ints('rpm')}`);
  const cased = union('Cased', "'kind': 'Kind'", 'kind', "'fan': 'Fan'");
  const users = (type) => set(`'part': '${type}'`);
  assert.equal(told(common + flat('Part') + users('Part'), common + flat('Part') + cased + users('Cased')), [
    'incompatible: `set`: argument `rpm` of `Part` is refused where `kind` is `pipe`, `pump`, but stays in the other cases.',
  ]);
  const dump = (text) => JSON.stringify(introspect(schema(text)));
  assert.equal(told(dump(common + flat('Part') + users('Part')), dump(common + cased + users('Cased'))), [
    'incompatible: `set`: argument `rpm` in `part` is refused where `kind` is `pipe`, `pump`, but stays in the other cases.',
  ]);
});

test('a value that gains a mark is not described by its case', () => {
  const text = (value) =>
    enumOf('Kind', value) +
    struct('Fan', ints('rpm')) +
    union('Part', "'kind': 'Kind'", 'kind', "'fan': 'Fan'") +
    taking('fit', 'Part');
  const { entries } = releaseNotes(schema(text("'fan'")), schema(text(`{ 'name': 'fan', ${DEPRECATED} }`)));
  assert.equal(
    entries.map(({ summary }) => summary),
    [null],
  );
});

test('a removal that goes further in one direction than in the other is told for each', () => {
  const common =
    enumOf('Kind', "'fan', 'pump'") +
    struct('Fan', ints('rpm')) +
    taking('set', 'Sent') +
    returning('get', 'Got');
  const old =
    common +
    struct('Base', `'kind': 'Kind', ${ints('rpm')}`) +
    struct('Sent', '', "'base': 'Base'") +
    struct('Got', '', "'base': 'Base'");
  const ways = {
    wholly: (name) => struct(name, "'kind': 'Kind'"),
    builds: (name) => struct(name, `'kind': 'Kind', ${member('*rpm', IF_A)}`),
    cases: (name) => union(name, "'kind': 'Kind'", 'kind', "'fan': 'Fan'"),
  };
  for (const [sent, makeSent] of Object.entries(ways))
    for (const [got, makeGot] of Object.entries(ways))
      assert.is(
        edits(old, common + makeSent('Sent') + makeGot('Got')).length,
        sent === got ? 1 : 2,
        `${sent} ${got}`,
      );
});

test.run();
