import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tableOf } from '../../../__tests__/support/timeline.js';
import { packagesOf } from '../../packages.js';
import { versionOfRelease } from '../../version.js';
import { entryIn } from '../lookup.js';
import { needsOf, targetsWith } from '../needs.js';
import { hasTarget, targetOfMachine, targetsIn } from '../targets.js';

const FAN = 'fan|device|device|creatable';
const COMMON = {
  'types x86_64': [FAN, 'fast-accel|accelerator|accel|'],
  'types i386': [FAN],
  'machines x86_64': ['pc||'],
  'machines i386': ['pc||'],
  'cpu-models x86_64': ['quick|quick-x86_64-cpu|'],
  'types aarch64': ['virt-1-machine|machine|machine|'],
  'machines aarch64': ['virt|virt-1|'],
  'aliases x86_64': ['blower|fan'],
  properties: ['fan|speed|uint8||', 'virt-1-machine|gic|str||', 'virt-machine|aia|str||'],
  'properties i386': ['fan|speed|(none)||'],
  'machines riscv64': ['virt||'],
  needs: ['fan|CONFIG_AIR|CONFIG_FAN|libair|hw-fan', 'fast-accel|CONFIG_FAST|||'],
  'needs i386': ['fan||||'],
};
const BINARIES = ['x86_64|binary|cpu-models', 'i386|binary|', 'aarch64|binary|'];
const table = tableOf({
  '8.0': {},
  '9.0': {
    ...COMMON,
    targets: [...BINARIES, 'riscv64|binary|cpu-models', 'cris|binary|'],
    'types riscv64': ['virt-machine|machine|machine|'],
    'cpu-models riscv64': ['rv64|rv64-riscv-cpu|'],
    'machines cris': ['axis||'],
  },
  9.1: {
    ...COMMON,
    targets: [...BINARIES, 'riscv64|source|'],
    'types riscv64': ['virt-machine|machine|machine|unasked'],
  },
});
const answerOf = (entry) => (entry ? 'yes' : entry === null ? 'unknown' : 'no');
const answersOn = (subject, name) =>
  ['8.0', '9.0', '9.1'].map((release) => answerOf(entryIn(release, subject, name, table))).join(' ');

test('a release has its targets, the foremost first', () => {
  assert.equal([...targetsIn(table, '9.0').keys()], ['x86_64', 'aarch64', 'riscv64', 'cris', 'i386']);
  assert.equal(
    ['x86_64', 'cris', 'vax'].map((target) => hasTarget(table, '9.1', target)),
    [true, false, null],
  );
  assert.is(answersOn({ kind: 'target' }, 'cris'), 'unknown yes no');
});

test('a target that went has no names, and one that never was is unknown', () => {
  assert.is(answersOn({ kind: 'machine', target: 'cris' }, 'axis'), 'unknown yes no');
  assert.is(answersOn({ kind: 'machine' }, 'axis'), 'unknown yes no');
  assert.is(answersOn({ kind: 'machine', target: 'vax' }, 'axis'), 'unknown unknown unknown');
});

test('a machine type tells its target, or the wider of two siblings', () => {
  assert.equal(
    ['pc', 'axis', 'virt', 'unheard'].map((machine) => targetOfMachine(table, '9.0', machine)),
    ['x86_64', 'cris', null, null],
  );
  assert.is(targetOfMachine(table, '9.1', 'axis'), null);
});

test("a target's own fact on a property wins over the general one", () => {
  assert.equal(
    ['x86_64', 'i386', null].map((target) =>
      answersOn({ kind: 'device-property', owner: 'fan', target }, 'speed'),
    ),
    ['unknown yes yes', 'unknown no no', 'unknown yes yes'],
  );
});

test('with no target, an owner has the properties that it has on any, and may have those of one that is silent', () => {
  assert.equal(
    ['gic', 'aia', 'typo'].map((name) => answersOn({ kind: 'machine-property', owner: 'virt' }, name)),
    ['unknown yes yes', 'unknown yes unknown', 'unknown no no'],
  );
});

test('a target that lists no CPU models may have those that it lists in another release', () => {
  assert.equal(
    ['quick', 'rv64', 'typo'].map((name) => answersOn({ kind: 'cpu-model' }, name)),
    ['unknown yes yes', 'unknown yes unknown', 'unknown no no'],
  );
});

test('a name tells its targets and what a build needs for it', () => {
  assert.equal(targetsWith({ kind: 'device' }, 'fan', '9.0', table), ['x86_64', 'i386']);
  const needs = {
    condition: 'CONFIG_AIR',
    switches: ['CONFIG_FAN'],
    libraries: ['libair'],
    module: 'hw-fan',
  };
  assert.equal(
    [null, 'x86_64', 'i386', 'cris'].map((target) => needsOf('device', 'fan', '9.0', target, table)),
    [needs, needs, null, null],
  );
  assert.equal(needsOf('device', 'blower', '9.0', null, table), needs);
  assert.is(needsOf('accelerator', 'fast', '9.1', null, table).condition, 'CONFIG_FAST');
});

test('a module has its packages, as they were at that release', () => {
  const names = (module, release) =>
    packagesOf(module, release && versionOfRelease(release)).map(({ name }) => name);
  assert.equal(names('hw-display-qxl'), ['qemu-system-modules-spice', 'qemu-device-display-qxl']);
  assert.equal(names('hw-display-qxl', '7.2'), ['qemu-system-common', 'qemu-device-display-qxl']);
  assert.equal(names('hw-display-virtio-gpu-gl', '9.0').slice(0, 2), [
    'qemu-system-modules-opengl',
    'qemu-system-gui',
  ]);
  assert.equal(names('block-iscsi', '11.1'), ['qemu-block-extra', 'qemu-block-iscsi']);
  assert.equal(names('unheard'), []);
});

test.run();
