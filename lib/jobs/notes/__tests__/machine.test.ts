import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { captured } from '../../../__tests__/support/captures.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { migrationGuide, releaseNotes, renderGuide, renderNotes } from '../../../index.js';

test('between built-in releases, the notes and the guide have options and devices with their advice', () => {
  const [notes, guide] = [releaseNotes('qemu@8.0', 'qemu@9.0'), migrationGuide('qemu@8.0', 'qemu@9.0')];
  for (const text of [renderNotes(notes), renderGuide(guide)]) {
    assert.match(text, /^# \w+ from `qemu@8.0` to `qemu@9.0`\n/);
    assert.match(text, 'The option `-no-hpet` was removed in 9.0. Use `-machine hpet=off` (from 5.2).');
    assert.match(text, /The machine types .*`pc-i440fx-1.7`.* were removed/);
  }
  assert.match(renderNotes(notes), /The devices .*`ufs`.* are new/);
  assert.not.ok(guide.machine.some(({ kind }) => kind === 'added'));
  assert.is(releaseNotes('qemu@8.0', 'qemu@9.0', { devices: false }).machine, undefined);
});

test('between captures, what upstream did not remove has no date', () => {
  const { machine } = releaseNotes(
    captured({ devices: { fan: {}, e1000: {} } }),
    captured({ devices: { pump: {} } }),
  );
  assert.equal(
    machine.map(({ text }) => text),
    ['The devices `e1000` and `fan` are gone.', 'The device `pump` is new.'],
  );
});

test('advice on this tool goes to standard error, and stays in the JSON', () => {
  const schema = (value) => `{ 'command': 'a' } { 'enum': 'Off', 'data': [ '${value}' ] }`;
  const sandbox = new Sandbox({ 'old.json': schema('one'), 'new.json': schema('two') });
  const { stdout, stderr } = sandbox.run('notes old.json new.json');
  assert.equal([stdout.includes('--entry'), stderr.includes('--entry')], [false, true]);
  assert.match(sandbox.run('notes old.json new.json --format json').stdout, '--entry');
});

test('towards an older release, things are not there yet, and nothing is removed or deprecated', () => {
  const { machine } = releaseNotes('qemu@9.0', 'qemu@8.0');
  const text = machine.map((note) => note.text).join('\n');
  assert.match(text, /The devices .*`ufs`.* are not there yet/);
  assert.match(text, /`-no-hpet`.* are still there/);
  assert.equal(
    machine.filter(({ kind, release }) => kind === 'deprecated' || release !== null),
    [],
  );
});

test('the notes are of one target, and tell each deprecation of a machine type once', () => {
  const deprecated = (target) =>
    releaseNotes('qemu@9.0', 'qemu@9.1', { target })
      .machine.filter(({ kind, topic }) => kind === 'deprecated' && topic === 'Machine types')
      .flatMap(({ names }) => names);
  const [x86, arm] = ['x86_64', 'aarch64'].map(deprecated);
  assert.equal(
    [x86, arm].map((names) => [names.includes('pc-q35-6.0'), names.includes('virt-6.0')]),
    [
      [true, false],
      [false, true],
    ],
  );
  assert.equal(
    x86.filter((name) => x86.indexOf(name) !== x86.lastIndexOf(name)),
    [],
  );
});

test.run();
