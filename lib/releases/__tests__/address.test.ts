import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  alternate,
  command,
  enumOf,
  event,
  returning,
  struct,
  union,
} from '../../__tests__/support/definitions.js';
import { schema } from '../../__tests__/support/schemas.js';
import { addressIn, elementAt, namesakeIn } from '../address.js';
import { inWords } from '../life/wording.js';
import { arrival, departure, deprecatedSince } from '../track.js';
import { printPath } from '../../wire/path.js';

const SIDE = schema(
  enumOf('Kind', "'fan', 'pump', 'bare'") +
    enumOf('Speed', "'slow', 'fast'") +
    alternate('Rate', "'named': 'Speed', 'exact': 'int'") +
    struct('Fan', "'rate': 'Rate', 'blades': 'int'") +
    struct('Pump', "'rate': 'int'") +
    union('Part', "'kind': 'Kind'", 'kind', "'fan': 'Fan', 'pump': 'Pump'") +
    command('add', "'parts': [ 'Part' ], 'label': 'str'") +
    returning('get', 'Pump') +
    event('STALL', "'fan': 'Fan'"),
);

/** The type that has the element to which a pointer leads, or null. */
function ownerAt(message, pointer, { subject = 'member', name = pointer.at(-1), entity = 'add' } = {}) {
  const element = elementAt(SIDE.wire, addressIn(message, pointer, { subject, name, entity }));
  return element ? `${element.definition.name}.${element.name}` : null;
}
const adding = (...parts) => ({ execute: 'add', arguments: { parts } });
const inPart = (index, ...keys) => ['arguments', 'parts', index, ...keys];

test('the tag beside a member picks its case, and without a tag any case will do', () => {
  const message = adding({ kind: 'fan' }, { kind: 'pump' }, {}, { kind: 'bare' });
  assert.equal(
    [0, 1, 2, 3].map((index) => ownerAt(message, inPart(index, 'rate'))),
    ['Fan.rate', 'Pump.rate', 'Fan.rate', null],
  );
  assert.is(ownerAt(message, inPart(1, 'blades')), null);
});

test('an address leads into results and events, and to a value inside an alternate', () => {
  assert.is(ownerAt({ return: {} }, ['return', 'rate'], { entity: 'get' }), 'Pump.rate');
  assert.is(ownerAt({ data: { fan: {} } }, ['data', 'fan', 'blades'], { entity: 'STALL' }), 'Fan.blades');
  const value = (kind, name) => ownerAt(adding({ kind }), inPart(0, 'rate'), { subject: 'value', name });
  assert.equal(
    [value('fan', 'slow'), value('fan', 'other'), value('pump', 'slow')],
    ['Speed.slow', null, null],
  );
});

test('an address that does not fit the schema leads nowhere', () => {
  for (const [args, pointer] of [
    [{ label: ['x'] }, ['label', 0]],
    [{ label: { a: 1 } }, ['label', 'a']],
    [{ parts: { kind: 'fan' } }, ['parts', 'kind']],
    [{ lost: { a: [{}] } }, ['lost', 'a', 0, 'b']],
    [{ label: 'x' }, ['label']],
  ])
    assert.is(
      ownerAt({ arguments: args }, ['arguments', ...pointer], { subject: 'value', name: 'fan' }),
      null,
    );
  assert.is(ownerAt(adding(), inPart(0), { entity: 'lost' }), null);
});

test('a pointer past the end of a message gives the steps so far', () => {
  const kinds = (message, pointer) =>
    addressIn(message, pointer, { subject: 'member', name: '', entity: '' }).steps.map(({ kind }) => kind);
  assert.equal(kinds({ a: 1 }, ['a', 'b']), ['member']);
  assert.equal(kinds({ a: { 0: { b: 1 } } }, ['a', 0, 'b']), ['member', 'element']);
  assert.equal(kinds({}, ['a', 0, 'b']), ['member', 'element']);
});

test('a namesake is in the type of the same name, whether or not a command leads there', () => {
  const blades = SIDE.wire.events.get('STALL').data.members.get('fan').type.members.get('blades');
  const found = (text) => namesakeIn(schema(text), blades)?.name;
  assert.equal(
    [
      struct('Fan', "'size': 'int', 'blades': 'int'"),
      struct('Fan', "'size': 'int'"),
      struct('Mill', "'blades': 'int'"),
    ].map(found),
    ['blades', undefined, undefined],
  );
});

/** A letter for each release: there (`o`), deprecated (`d`), not there (`-`), or no telling (`?`). */
function lineOf(states) {
  const releases = [...states].map((_, index) => ({ name: `v1.${index}.0` }));
  const presences = { o: { isDeprecated: false }, d: { isDeprecated: true }, '?': null };
  return { releases, lookup: (release) => presences[states[releases.indexOf(release)]] };
}

test('a date is certain only where the release before it is known', () => {
  const since = (states) => {
    const { releases, lookup } = lineOf(states);
    return inWords(deprecatedSince(releases, states.length - 1, lookup))?.replace('in ', '');
  };
  assert.equal(['odd', '-dd', '?dd', 'ddd', 'ddo', ''].map(since), [
    '1.1',
    '1.1',
    '1.1 or earlier',
    '1.0 or earlier',
    undefined,
    undefined,
  ]);
  const gone = (states, last) => {
    const { releases, lookup } = lineOf(states);
    const dates = departure(releases, last, lookup);
    return dates && [dates.deprecatedIn, dates.removedIn, dates.text];
  };
  assert.equal(
    [gone('od-', 1), gone('od', 1), gone('o?', 0), gone('-', -1), gone('', -1)],
    [
      ['1.1', '1.2', 'deprecated in 1.1, removed in 1.2'],
      ['1.1', null, 'deprecated in 1.1, removed after 1.1'],
      [null, null, 'removed after 1.0'],
      [null, '1.0', 'removed in 1.0'],
      undefined,
    ],
  );
});

test('what no release has yet came after the last', () => {
  assert.equal(
    [1, 2]
      .map((first) => arrival(lineOf('--').releases, first, lineOf('--').lookup))
      .map(({ addedIn, notYet, text }) => [addedIn, notYet, text]),
    [
      ['1.1', true, 'not yet there; it came in 1.1'],
      [null, true, 'not yet there; it came after 1.1'],
    ],
  );
});

test('the address of a command or event has no steps, and only another string beside the way is a tag', () => {
  const message = { execute: 'add', arguments: { kind: 'fan', rate: 'slow', blades: 3 } };
  const steps = (subject) =>
    addressIn(message, ['arguments', 'rate'], { subject, name: '', entity: '' }).steps;
  assert.equal([steps('command'), steps('event')], [[], []]);
  assert.is(printPath('add', steps('value')), 'add.arguments[kind=fan].rate');
});

test('a tag picks a case of its own object alone, and a value that is none leads nowhere', () => {
  assert.is(ownerAt({ arguments: { kind: 'pump', parts: [{}] } }, inPart(0, 'blades')), 'Fan.blades');
  assert.is(ownerAt(adding({ kind: 'other' }), inPart(0, 'blades')), null);
});

test.run();
