// What the page computes, without a browser.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { explain } from '../index.js';
import { indexOf, matching, ranked, upgradeOf, wordsOf } from '../page/search.js';
import { packed, unpacked } from '../page/thing.js';
import { onTarget, thingOf } from '../page/things.js';

const RELEASES = ['1.0', '2.0', '3.0', '4.0'];
const thing = (name, presence, more = {}) => ({
  role: 'whole',
  name,
  presence,
  noun: 'device',
  owners: '',
  advice: '',
  removedIn: '',
  ...more,
});
const namesIn = (entries) => entries.map((entry) => entry.thing.name);

test('an upgrade has what goes and what is marked between its two ends', () => {
  const index = indexOf([
    thing('early', 'ynnn'),
    thing('late', 'yydn'),
    thing('unmeasured', 'uunn', { removedIn: '3.0' }),
    thing('with-owner', 'yynn', { role: 'implied' }),
    thing('marked', 'yyyd'),
    thing('long-marked', 'dddd'),
    thing('new', 'nnny'),
  ]);
  const between = (from, to) => Object.values(upgradeOf(index, RELEASES, from, to)).map(namesIn);
  assert.equal(between(1, 3), [['late', 'unmeasured'], ['marked']]);
  assert.equal(between(null, 3), [
    ['early', 'late'],
    ['marked', 'long-marked'],
  ]);
  assert.equal(between(3, 1), [['new'], []]);
});

test('an upgrade has a property once, whenever its owners came', () => {
  const speed = (owners, presence, went) =>
    thing('speed', presence, { role: 'part', owners, came: 'came', went });
  const index = indexOf([
    speed('hub', 'nyyn', 'in 4.0'),
    speed('fan', 'yyyn', 'in 4.0'),
    speed('pump', 'yynn', 'in 3.0'),
  ]);
  assert.equal(
    upgradeOf(index, RELEASES, 1, 3).lost.map(({ thing }) => [thing.owners, thing.presence, thing.came]),
    [
      ['hub fan', 'yyyn', ''],
      ['pump', 'yynn', 'came'],
    ],
  );
});

test('the very name comes first, then what starts with it, and wholes before parts', () => {
  const part = { role: 'part', noun: 'property', owners: 'hub rotor' };
  const index = indexOf([
    thing('big-fan', 'y'),
    thing('fan_speed', 'y', part),
    thing('fan-belt', 'y'),
    thing('fan', 'y', part),
    thing('pump', 'y'),
  ]);
  const search = (query) => ranked(matching([index], wordsOf(query)), wordsOf(query)).map(({ name }) => name);
  assert.equal(search('Fan'), ['fan', 'fan-belt', 'fan_speed', 'big-fan']);
  assert.equal(search('rotor.fan-speed'), ['fan_speed']);
});

test('rows are read anew for a target, and survive packing', () => {
  const things = ['q35', 'spitz'].flatMap((name) =>
    explain(name)
      .meanings.filter(({ kind }) => kind === 'machine')
      .map(thingOf),
  );
  assert.equal(unpacked(packed(things)), things);
  assert.equal(
    ['i386', 'arm', 's390x'].map((target) => onTarget(things, target).map(({ name }) => name)),
    [['q35'], ['spitz'], []],
  );
});

test.run();
