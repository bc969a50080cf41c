import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { captured } from '../../../__tests__/support/captures.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { migrationGuide, releaseNotes, renderGuide, renderNotes } from '../../../index.js';

test('between built-in releases, the notes and the guide have options and devices with their advice', () => {
  const [notes, guide] = [releaseNotes('qemu@8.0', 'qemu@9.0'), migrationGuide('qemu@8.0', 'qemu@9.0')];
  for (const text of [renderNotes(notes), renderGuide(guide)]) {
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

test.run();
