import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { forAll } from '../../../../lib/__tests__/random/seeded.js';
import { refusal } from '../../../../lib/__tests__/support/schemas.js';
import { tableOfTexts } from '../../../../lib/__tests__/support/timeline.js';
import { Hardware } from '../../../../lib/qemu/timeline/hardware.js';
import { entryIn, namesOf } from '../../../../lib/qemu/timeline/lookup.js';
import { needsOf } from '../../../../lib/qemu/timeline/needs.js';
import { withoutRelease } from '../../merge.js';
import { cpuModelsOf } from '../cpu-models.js';
import { measured, measuredInTurn } from './sides.js';

/** For each release: `+` if it has the name, `-` if it is known to lack it, and else `?`. */
function marksOf({ table }, kind, name, more = {}) {
  const entries = [...table.coverage.keys()].map((release) =>
    entryIn(release, { kind, ...more }, name, table),
  );
  return entries.map((entry) => (entry ? '+' : entry === null ? '?' : '-')).join('');
}

/** One target through releases, each as `SOURCE` or `SOURCE / BINARY`. */
function history(...releases) {
  const sidesOf = ([source, binary]) => ({
    sources: { a: source },
    binaries: binary === undefined ? {} : { a: binary },
  });
  return measuredInTurn(releases.map((text, index) => [`${index + 1}.0`, sidesOf(text.split('/'))]));
}

test('a source gives the names of a target that has no binary', () => {
  const result = history('fan pc-machine', 'fan lamp slow-toy-cpu', 'lamp quick-toy-cpu');
  assert.equal(
    [
      marksOf(result, 'device', 'fan'),
      marksOf(result, 'machine', 'pc'),
      marksOf(result, 'cpu-model', 'slow'),
    ],
    ['++-', '+--', '?+-'],
  );
});

test('the binary wins, but for what its build may lack', () => {
  const result = history('fan dead rare?AIR wet?WATER damp?WATER / fan hidden wet');
  assert.equal(namesOf({ kind: 'device' }, result.table), ['fan', 'hidden', 'rare', 'wet']);
  assert.is(needsOf('device', 'rare', '1.0', null, result.table).condition, 'CONFIG_AIR');
  assert.equal(
    result.table.all('misread', [], '1.0', 'a').map((fact) => fact.join(' ')),
    ['device damp present', 'device dead present', 'device hidden absent'],
  );
});

test('a property is added from the source only if a build may lack it', () => {
  const { table } = history('fan:speed,dead,turbo?AIR / fan:speed');
  assert.equal(namesOf({ kind: 'device-property', owner: 'fan' }, table), ['speed', 'turbo']);
});

test('a mistake that a binary shows makes the releases around it unsure, as far as they read alike', () => {
  assert.is(marksOf(history('x / x', 'x', 'x', 'x / x fan', 'x', 'x / x', 'x'), 'device', 'fan'), '-??+?--');
  assert.is(marksOf(history('x', 'x fan', 'x fan / x', 'x fan', 'x'), 'device', 'fan'), '-?-?-');
  assert.is(marksOf(history('x', 'x fan', 'x', 'x / x fan'), 'device', 'fan'), '-+?+');
  assert.is(marksOf(history('!fan', '!fan / fan', 'fan'), 'device', 'fan'), '?++');
});

test('a gap is known only where a binary shows it', () => {
  assert.is(marksOf(history('x fan', 'x', 'x', 'x fan'), 'device', 'fan'), '+??+');
  assert.is(marksOf(history('x fan', 'x', 'x / x', 'x fan'), 'device', 'fan'), '+--+');
});

test('a device that is overlooked on one target may be on any, but a machine type may not', () => {
  const result = measured('1.0', { sources: { a: 'x', b: 'x' }, binaries: { a: 'x fan pc-machine' } });
  assert.equal(
    [marksOf(result, 'device', 'fan', { target: 'b' }), marksOf(result, 'machine', 'pc', { target: 'b' })],
    ['?', '-'],
  );
  assert.is(marksOf(result, 'device', 'fan'), '+');
});

test('a target borrows the properties of a type that its source declares alike', () => {
  const sources = { a: 'fan:speed lamp:lit', b: 'fan:speed lamp:lit,hue own:size' };
  const result = measured('1.0', { sources, binaries: { a: 'fan:speed,computed lamp:lit' } });
  const marks = (owner, name) => marksOf(result, 'device-property', name, { owner, target: 'b' });
  assert.equal(
    [marks('fan', 'computed'), marks('fan', 'typo'), marks('lamp', 'lit'), marks('own', 'size')],
    ['+', '-', '?', '?'],
  );
});

test('a further binary adds what the source declares, and its backports go to no target', () => {
  const sources = { a: 'fan:speed rare?AIR:size', b: 'fan:speed' };
  const first = measured('1.0', { sources, binaries: { a: 'fan:speed' } });
  const binaries = {
    b: 'fan:speed,late new-toy-cpu own',
    a: 'fan:speed,late new-toy-cpu rare:size,computed',
  };
  const { table, backports } = measured('1.0', { sources, binaries }, first.table);
  assert.equal(
    table.all('parameters', [], '1.0').map(([, name]) => name),
    ['fan', 'own'],
  );
  assert.equal(backports, ['cpu-model new', 'property late']);
  assert.equal(namesOf({ kind: 'device' }, table), ['fan', 'own', 'rare']);
  assert.equal(
    ['fan', 'rare'].map((owner) => namesOf({ kind: 'device-property', owner }, table)),
    [['speed'], ['computed', 'size']],
  );
});

test('a model that a binary lists with no type gets the type of its name', () => {
  const types = new Map([
    ['toy-cpu', { parent: 'cpu', isAbstract: true }],
    ['slow-toy-cpu', { parent: 'toy-cpu' }],
  ]);
  const listed = new Map([['slow', { name: 'slow', typename: '' }]]);
  assert.is(cpuModelsOf(listed, types).get('slow').typename, 'slow-toy-cpu');
});

test('a binary of a target that the source lacks is an error', () => {
  assert.match(
    refusal(() => measured('1.0', { sources: { a: 'x' }, binaries: { b: 'x' } })),
    'the source of 1.0 has no target b',
  );
});

function randomSides(dice) {
  const some = (words) => words.filter(() => dice(4) > 0);
  const text = (mark) =>
    some(['fan', 'lamp', `rare${mark}`, 'pc-machine', 'slow-toy-cpu'])
      .map((name) => `${name}:${some(['speed', 'hue', `turbo${mark}`])}`)
      .join(' ');
  return {
    sources: Object.fromEntries(['a', 'b', 'c'].map((target) => [target, text('?AIR')])),
    binaries: Object.fromEntries(some(['a', 'b']).map((target) => [target, text('')])),
  };
}

test('the table gives back the properties of each binary', () => {
  forAll(40, (dice) => {
    const { binaries } = randomSides(dice);
    const { table } = measured('1.0', { sources: { a: '', b: '' }, binaries });
    for (const [target, text] of Object.entries(binaries)) {
      for (const [type, properties] of text
        .split(' ')
        .filter(Boolean)
        .map((word) => word.split(':')))
        assert.is(
          Hardware.of(table, '1.0', target).propertyNames(type).join(),
          properties.split(',').sort().join(),
        );
    }
  });
});

test('the table is the same in whichever order releases are added, taken out or read again', () => {
  forAll(20, (dice) => {
    const releases = ['1.0', '2.0', '3.0'].map((release) => [release, randomSides(dice)]);
    const { texts, table } = measuredInTurn(releases);
    assert.equal([...measuredInTurn(releases.toReversed()).texts], [...texts]);
    const [release, sides] = releases[dice(3)];
    const rest = withoutRelease(table, release);
    assert.equal([...rest], [...measuredInTurn(releases.filter(([each]) => each !== release)).texts]);
    assert.equal([...measured(release, sides, tableOfTexts(rest)).texts], [...texts]);
    assert.equal([...measured(release, { sources: sides.sources }, table).texts], [...texts]);
  });
});

test.run();
