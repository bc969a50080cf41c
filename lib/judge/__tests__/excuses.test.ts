// The edges of waivers, of semver, and of the excuse `unreleased`.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  command,
  DEPRECATED,
  ints,
  member,
  returning,
  struct,
  taking,
  UNSTABLE,
} from '../../__tests__/support/definitions.js';
import { Sandbox } from '../../__tests__/support/sandbox.js';
import { compare, linesOf } from '../../__tests__/support/schemas.js';
import { startOf } from '../../base/diagnostic.js';
import { DEFAULT_CONFIG } from '../../index.js';

const at = startOf('c.json');
const set = (data, more) => command('set', data, more);
const checked = (old, current, config, options) =>
  compare(old, current, { verify: false, config: { ...DEFAULT_CONFIG, ...config }, ...options });

test('a waiver covers a use only if all that it names fits', () => {
  const [old, current] = [set(ints('rpm')), set()];
  const { fingerprint } = checked(old, current).findings[0];
  const whole = { fingerprint, rule: 'send-member-removed', entity: 'set', name: 'rpm', reason: 'r', at };
  const outcome = (waiver) => {
    const { verdict, waivers } = checked(old, current, { waivers: [waiver] });
    return [verdict, waivers[0]?.status];
  };
  assert.equal(outcome(whole), ['pass', undefined]);
  for (const key of ['fingerprint', 'rule', 'entity', 'name', 'to'])
    assert.equal(outcome({ ...whole, [key]: 'other' }), ['fail', 'unused'], key);
  assert.equal(outcome({ ...whole, fingerprint: 'set' }), ['fail', 'unused']);
  assert.equal(outcome({ ...whole, until: '0.1' }), ['pass', undefined]);
});

test('a waiver is not used up by what is harmless or has an excuse', () => {
  for (const [old, current, rule, excuse] of [
    [set(member('*rpm', DEPRECATED)), set(), 'send-member-removed', 'deprecated'],
    [set(), set(ints('rpm')), 'send-optional-member-added', null],
  ]) {
    const { findings, waivers } = checked(old, current, {
      waivers: [{ rule, entity: 'set', name: 'rpm', reason: 'r', at }],
    });
    assert.equal(
      [findings[0].uses[0].excuse, findings[0].waiver, waivers[0].status],
      [excuse, null, 'unused'],
    );
  }
});

test('the bump that two versions show', () => {
  const shown = (versions) => {
    const [oldVersion, newVersion] = versions.split(' ');
    return checked(set(), set(), { versioning: 'semver' }, { oldVersion, newVersion }).versioning.shown;
  };
  assert.equal(
    [
      '0.4.0 0.4.1',
      '0.4.0 0.5.0',
      '0.4.0 0.4.0',
      '1.4.0 1.4.1',
      '1.4.0 1.5.0',
      '2.4.0 1.5.0',
      '1.4.0 2.0.0',
    ].map(shown),
    ['minor', 'major', 'none', 'none', 'minor', 'none', 'major'],
  );
});

const since = (release, old, current, config) =>
  linesOf(checked(old, current, config, { released: new Sandbox({ 's.json': release }).path('s.json') })).map(
    (line) => line.replace(/^\S+ \S+ /, ''),
  );
const get = (data) => struct('Info', data) + returning('get', 'Info');

test('a break that is only a warning against the release is excused, unless warnings fail', () => {
  const versions = [get(ints('rpm')), get("'rpm': 'int'"), get('')];
  assert.equal(since(...versions), ['get.return.rpm (unreleased)']);
  assert.equal(since(...versions, { failOn: 'warning' }), ['get.return.rpm']);
});

test('a warning is not excused by being a warning against the release too', () => {
  assert.equal(since(get(ints('rpm')), get(ints('rpm', 'hum')), get('')), [
    'get.return.hum (unreleased)',
    'get.return.rpm',
  ]);
  assert.equal(since(get("'rpm': 'int'"), get(ints('rpm')), get('')), ['get.return.rpm']);
});

test('each break of one command is held against the release by itself', () => {
  assert.equal(since(set(ints('a', 'b')), set(ints('a', 'b', 'c')), set()), [
    'set.arguments.a',
    'set.arguments.b',
    'set.arguments.c (unreleased)',
  ]);
});

test('a use that has an excuse keeps it, and hides no break of the release', () => {
  const marked = member('*rpm', DEPRECATED);
  assert.equal(since(set(), set(`${marked}, ${ints('hum')}`), set()), [
    'set.arguments.hum (unreleased)',
    'set.arguments.rpm (deprecated)',
  ]);
  assert.equal(since(set(marked), set(ints('rpm')), set()), ['set.arguments.rpm (unreleased)']);
});

test('a break in the other direction does not stand in the way', () => {
  const both = (sent, received) => struct('Info', received) + set(sent, "'returns': 'Info'");
  assert.equal(since(both('', "'a': 'int8'"), both(ints('rpm'), "'a': 'int16'"), both('', "'a': 'str'")), [
    'set.arguments.rpm (unreleased)',
    'set.return.a',
  ]);
});

test('a failure is conditional only while no full build has an unexcused use', () => {
  const text = (data, ...users) => struct('Fan', data) + users.join('');
  const [rare, usual] = [taking('rare', 'Fan', "'if': { 'not': 'A' }"), taking('usual', 'Fan')];
  const released = new Sandbox({ 's.json': text(ints('rpm'), rare) }).path('s.json');
  const verdict = (options) =>
    checked(text(ints('rpm'), rare, usual), text('', rare, usual), { conditional: 'warn' }, options).verdict;
  assert.equal([verdict(), verdict({ others: 'off' }), verdict({ released })], ['fail', 'fail', 'pass']);
});

test('a waiver without an end never lapses', () => {
  const waiver = { rule: 'send-member-removed', entity: 'set', name: 'rpm', reason: 'r', at };
  const waivers = [waiver, { ...waiver, until: '1.0' }];
  assert.is(checked(set(ints('rpm')), set(), { waivers }, { newVersion: '99.0' }).verdict, 'pass');
});

test('one use without an excuse asks for a major version', () => {
  const text = (data) => struct('Fan', data) + taking('a', 'Fan', UNSTABLE) + taking('b', 'Fan');
  assert.is(checked(text(ints('rpm')), text('')).bump, 'major');
});

test('a build that is named takes the place of those in the configuration', () => {
  const verdict = (options) =>
    checked(set(), set('', "'if': 'A'"), { builds: [{ others: 'on' }] }, options).verdict;
  assert.equal([verdict(), verdict({ others: 'off' })], ['pass', 'fail']);
});

test('a break that a full build has too is not conditional in a build that excuses only some of it', () => {
  const text = (data) =>
    struct('Fan', data) + taking('rare', 'Fan', "'if': { 'not': 'A' }") + taking('usual', 'Fan', "'if': 'A'");
  assert.is(checked(text(ints('rpm')), text(''), {}, { others: 'off' }).findings[0].conditional, false);
});

test('the release is read only if something breaks without an excuse', () => {
  const text = (data, ...users) => struct('Fan', data) + users.join('');
  const [marked, plain] = [taking('a', 'Fan', DEPRECATED), taking('b', 'Fan')];
  assert.equal(since('{', set(), set(ints('rpm'))), ['set.arguments.rpm']);
  assert.equal(since('{', text(ints('rpm'), marked), text('', marked)), ['a.arguments.rpm (deprecated)']);
  assert.equal(since(text('', marked, plain), text(ints('rpm'), marked, plain), text('', marked, plain)), [
    'a.arguments.rpm (deprecated)',
    'b.arguments.rpm (unreleased)',
  ]);
});

test('an unreleased use that has an excuse keeps it, beside one that has none', () => {
  const text = (data) =>
    struct('Fan', data) + set(`${member('p', DEPRECATED, 'Fan')}`) + taking('fit', 'Fan');
  assert.equal(since(text(''), text(ints('rpm')), text('')), [
    'fit.arguments.rpm (unreleased)',
    'set.arguments.p.rpm (deprecated)',
  ]);
});

test('a break against the release that no step shows stands in the way, but only in its own direction', () => {
  // Each step alone has no change of type: OLD lacks the member.
  const both = (sent, received) => struct('Info', received) + set(sent, "'returns': 'Info'");
  const rpm = (...versions) => since(...versions).find((line) => line.includes('rpm'));
  assert.is(
    rpm(both('', "'a': 'int'"), both(ints('rpm'), ''), both('', "'a': 'str'")),
    'set.arguments.rpm (unreleased)',
  );
  assert.is(rpm(set(ints('a')), set(ints('rpm')), set("'*a': 'str'")), 'set.arguments.rpm');
});

test('a break that is harmless or already known against the release does not stand in the way', () => {
  assert.equal(since(set(), set(ints('a')), set(ints('b')), { failOn: 'warning' }), [
    'set.arguments.a (unreleased)',
    'set.arguments.b',
  ]);
  assert.equal(since(set("'a': 'int'"), set(`'a': 'int8', ${ints('b')}`), set("'a': 'int16'")), [
    'set.arguments.b (unreleased)',
    'set.arguments.a',
  ]);
});

test('where one type became two, a break in either counts against the release', () => {
  const users = (first, second) => set(`'p': '${first}', 'q': '${second}'`);
  const fan = (data) => struct('Fan', data) + users('Fan', 'Fan');
  const half = struct('Fan', ints('rpm')) + struct('Bare') + users('Fan', 'Bare');
  const split = struct('One') + struct('Two') + users('One', 'Two');
  assert.equal(
    [since(half, fan(ints('rpm')), split), since(fan(ints('rpm')), half, split)],
    [['set.arguments.p.rpm'], ['set.arguments.p.rpm']],
  );
});

test.run();
