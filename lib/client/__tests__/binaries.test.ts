import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { captured } from '../../__tests__/support/captures.js';
import { linesTable, table } from '../../__tests__/support/tables.js';
import { linesOfTrial, usageOf } from '../../__tests__/support/trials.js';
import { ANY_BUILD } from '../../base/condition/build.js';
import { schemaFromText } from '../../index.js';
import { isSame } from '../../machine/objection.js';
import { Binaries, notesOnNewer } from '../binaries.js';

const sideOf = (label, options) => ({ ...captured(options), label });
const AGENT = `{"QMP": {}, "qapi-compat": {"captureVersion": 1, "program": "agent", "options": [], "devices": [], "unasked": []}}
{"execute": "guest-info"}
{"return": {"version": "9.2.0", "supported_commands": [{"name": "guest-ping", "enabled": true}]}}`;
const SIDES = [
  sideOf('x86', { devices: { fan: {} }, machines: { q35: {}, pseries: {} } }),
  sideOf('i386', { target: 'i386' }),
  sideOf('arm', { target: 'aarch64', devices: { lamp: {} }, machines: { virt: {} } }),
  sideOf('daemon', { preface: { program: 'storage-daemon' } }),
  { ...schemaFromText({ 'qga.qmp': AGENT }), label: 'agent' },
];

function binariesOf(labels) {
  const sides = labels.split(' ').map((label) => SIDES.find((each) => each.label === label));
  return Object.assign(new Binaries({}), { sides });
}

const ALL = 'x86 i386 arm daemon agent';
const meantFor = (labels, given) =>
  binariesOf(labels)
    .meantFor(usageOf(given))
    .map(({ label }) => label)
    .join(' ');

table('a usage is meant for the programs of its kind and target', meantFor, [
  [ALL, { execute: 'stop' }, 'x86 i386 arm daemon'],
  [ALL, { execute: 'guest-ping' }, 'agent'],
  [ALL, 'agent: -v', 'agent'],
  [ALL, '(qemu) stop', 'x86 i386 arm'],
  [ALL, '-S', 'x86'],
  ['i386 arm', '-S', 'i386'],
  [ALL, 'ppc64: -S', ''],
  [ALL, '$: -S', 'x86 i386 arm'],
  [ALL, 'any: -M $', 'x86 i386 arm'],
  [ALL, 'any: -M vendor', 'x86 i386 arm'],
  [ALL, 'any: -M virt', 'arm'],
  [ALL, 'any: -M pc', 'x86 i386'],
  [ALL, 'any: -M pseries', 'x86'],
]);

const trialOn = (labels) => (given) =>
  linesOfTrial(binariesOf(labels).trial(usageOf(given), SIDES[0], { build: ANY_BUILD }));

linesTable('a binary refuses only what no other target may be meant for', trialOn('x86 arm'), [
  ['-device lamp', 'unknown-device'],
  ['any: -device lamp'],
  ['any: -device fan'],
  ['any: -device lamp -device pump -device fan', "there is no device 'pump'"],
  ['aarch64: -device pump'],
  ['ppc64: -S', '? the installed emulator for ppc64: no --binary is for that'],
  ['agent: -v', '? the installed guest agent:'],
  ['any: -device pump -S', "no device 'pump'"],
]);

linesTable('a usage with no target may find no emulator', trialOn('agent'), [
  ['$: -S', '? the installed emulator:'],
  ['(qemu) stop', '? the installed emulator:'],
]);

const ONE = { at: {}, path: 'a', code: 'retired', message: 'b' };
table('two objections are the same by place, path and code', (change) => isSame(ONE, { ...ONE, ...change }), [
  [{ message: 'c' }, true],
  [{ at: {} }, false],
  [{ path: 'c' }, false],
  [{ code: 'deprecated' }, false],
]);

test('a binary that is newer than the timeline gets a note', () =>
  assert.match(
    notesOnNewer([SIDES[0], sideOf('next', { version: '99.0.0' })]).join('|'),
    /^next is QEMU 99\.0\.0[^|]*$/,
  ));

test('a binary has nothing against a usage for another, and one refusal for each target is enough', () => {
  const binaries = Object.assign(new Binaries({}), { sides: [SIDES[0], SIDES[2], { ...SIDES[2] }] });
  const ask = (side) => (side === SIDES[2] ? [] : [ONE]);
  assert.equal(
    ['aarch64: -S', 'any: -S'].map((line) => binaries.objections(usageOf(line), SIDES[0], ask)),
    [[], [ONE]],
  );
});

test.run();
