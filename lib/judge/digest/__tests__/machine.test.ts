// What the release notes say of devices, machine types and options. The captures are small; their dates are QEMU's.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { captured } from '../../../__tests__/support/captures.js';
import { machineGroups } from '../machine-note.js';
import { machineNotesOf } from '../machine.js';

function notes(old, current, isBackwards = false) {
  const pair = { old: captured(old), new: captured(current) };
  return machineNotesOf(pair, isBackwards, {}).machine;
}
const texts = (...args) => notes(...args).map(({ text }) => text);
const between = (old, current, target) => notes({ version: old, target }, { version: current, target });
const about = (name, all) => all.filter(({ names }) => names.includes(name));
const brief = ({ kind, topic, release }) => `${kind}, ${topic}, ${release}`;

test('the notes go by kind, and then by topic', () => {
  const side = (name, speed, isDeprecated) => ({
    preface: { options: [`-${name}`] },
    machines: { [`${name}-board`]: {}, board: { deprecated: isDeprecated } },
    cpus: { [`${name}-core`]: {} },
    devices: { [name]: {}, fan: { [`${name}-rpm`]: 'bool', speed } },
  });
  assert.equal(machineGroups(notes(side('old', 'str', false), side('new', 'bool', true))), [
    ['Removed: options', ['The option `-old` is gone.']],
    ['Removed: machine types', ['The machine type `old-board` is gone.']],
    ['Removed: CPU models', ['The CPU model `old-core` is gone.']],
    ['Removed: devices', ['The device `old` is gone.']],
    ['Removed: properties', ['The property `fan.old-rpm` is gone.']],
    ['Changed: properties', ['In `fan`, property `speed` was str, and is now bool.']],
    ['Deprecated: machine types', ['The machine type `board` is now deprecated.']],
    ['New: options', ['The option `-new` is new.']],
    ['New: machine types', ['The machine type `new-board` is new.']],
    ['New: CPU models', ['The CPU model `new-core` is new.']],
    ['New: devices', ['The device `new` is new.']],
    ['New: properties', ['The property `fan.new-rpm` is new.']],
  ]);
});

test('what was never promised is left out', () => {
  const side = (properties, devices) => ({
    devices: { 'x-fan': properties('a', 'c'), fan: properties('x-b', 'c'), ...devices },
  });
  const full = side((...names) => Object.fromEntries(names.map((name) => [name, 'bool'])), { 'x-pump': {} });
  const bare = side(() => ({}));
  assert.equal(texts(full, bare), ['The property `fan.c` is gone.']);
  assert.not.match(texts(bare, full).join(), /x-b|x-pump/);
});

test('a removal has the date and advice of its option, parameter or property, and is told once', () => {
  const side = (version, isOld) => ({
    version,
    preface: { options: ['-chardev', ...(isOld ? ['-no-hpet'] : [])] },
    groups: { chardev: { path: 'string', ...(isOld && { reconnect: 'number' }) } },
    devices: { 'virtio-blk-device': isOld ? { scsi: 'bool' } : {} },
  });
  const all = notes(side('8.2.0', true), side('10.2.0', false));
  assert.equal(
    all.filter(({ text }) => /`-no-hpet`|`-chardev reconnect`|[.`]scsi`/.test(text)).map(({ text }) => text),
    [
      'The option `-chardev reconnect` was removed in 10.2. Use `reconnect-ms` (from 9.2). That counts milliseconds.',
      'The option `-no-hpet` was removed in 9.0. Use `-machine hpet=off` (from 5.2).',
      'The property `virtio-blk-device.scsi` was removed in 9.1. Leave `scsi=off` out. To pass SCSI commands through, use `virtio-scsi` with `scsi-block`.',
    ],
  );
});

test('towards an older release, an earlier removal is no date', () => {
  const side = (version, options) => ({ version, preface: { options } });
  assert.equal(
    about('-no-hpet', notes(side('8.2.0', ['-no-hpet']), side('9.0.0', []), true)).map(brief)[0],
    'removed, Options, null',
  );
});

test('what no listing shows is told in the upgrade that deprecates it, and in the one that refuses it', () => {
  const told = (old, current) =>
    about('-no-hpet', between(old, current)).map(({ kind, text, advice }) => [kind, text, advice]);
  assert.equal(told('7.2.0', '8.0.0'), [
    [
      'deprecated',
      'Option `-no-hpet`: deprecated in 8.0. Use `-machine hpet=off` (from 5.2).',
      'Use `-machine hpet=off` (from 5.2).',
    ],
  ]);
  assert.equal(told('7.2.0', '9.0.0'), [
    [
      'removed',
      'Option `-no-hpet`: refused from 9.0. Use `-machine hpet=off` (from 5.2).',
      'Use `-machine hpet=off` (from 5.2).',
    ],
  ]);
  assert.equal([told('8.0.0', '8.2.0'), told('9.0.0', '10.0.0')], [[], []]);
  assert.equal(about('singlestep', between('8.2.0', '9.0.0')).map(brief), ['removed, Human monitor, 9.0']);
});

test('a retirement is told only for the targets that it concerns', () => {
  const count = (name, old, current) => (target) => about(name, between(old, current, target)).length;
  assert.equal(['riscv64', 'x86_64'].map(count('-bios', '9.2.0', '10.0.0')), [1, 0]);
  assert.equal(['x86_64', 'aarch64'].map(count('kernel-irqchip', '5.2.0', '6.0.0')), [1, 0]);
  assert.equal(['aarch64', 'x86_64'].map(count('raspi2', '5.1.0', '5.2.0')), [1, 0]);
  // One of its forms is for all targets, and one for a few.
  assert.equal(['x86_64', 'riscv64'].map(count('mem', '5.0.0', '5.1.0')), [1, 1]);
  assert.equal(['aarch64', 'x86_64'].map(count('akita', '8.2.0', '9.0.0')), [1, 0]);
});

test('a machine type is told as deprecated only if it has just become so', () => {
  const side = (...marked) => ({
    machines: Object.fromEntries(
      ['a', 'b', 'c'].map((name) => [name, { deprecated: marked.includes(name) }]),
    ),
  });
  assert.equal(texts(side('a'), side('a', 'b')), ['The machine type `b` is now deprecated.']);
  assert.equal(texts(side('a'), side('a', 'b'), true), []);
  const board = (version, deprecated) => ({
    version,
    target: 'aarch64',
    machines: { raspi2: { deprecated } },
  });
  assert.equal(about('raspi2', notes(board('5.1.0', false), board('5.2.0', true))).map(brief), [
    'deprecated, Machine types, 5.2',
  ]);
});

test.run();
