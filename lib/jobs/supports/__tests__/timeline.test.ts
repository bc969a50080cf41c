import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { captureText } from '../../../__tests__/support/captures.js';
import { Sandbox } from '../../../__tests__/support/sandbox.js';

const lastLine = ({ stdout }) => stdout.trimEnd().split('\n').at(-1);
const FILES = {
  'client.qmp': '{"execute": "query-cpus-fast"}{"execute": "query-cpus"}',
  'agent.qmp': '{"execute": "guest-get-diskstats"}',
  'open.sh': 'qemu-system-x86_64 -no-reboot $A $B $C $D $OPTIONS\n',
  'disk.sh': 'qemu-system-x86_64 -no-hpet -device e1000,romfile=\n',
  'own.qmp': captureText(),
};
const folder = new Sandbox(FILES);

test('with no repository, and in one that has no schema, the timeline answers', () => {
  for (const where of [folder, Sandbox.repository(FILES), Sandbox.repository(FILES, 'v1.0.0')]) {
    const { source, releases } = JSON.parse(where.run('supports client.qmp --format json').stdout);
    const works = releases.filter(({ ok }) => ok).map(({ release }) => release);
    assert.equal([source, works[0], works.at(-1)], ['timeline', 'v2.12.0', 'v5.2.0']);
  }
});

test('a repository or a root that is named is never replaced by the timeline', () => {
  assert.is(folder.run('supports client.qmp --repository .').status, 2);
  assert.is(folder.run('supports client.qmp --root fan/schema.json').status, 2);
});

test("the agent's commands are held against the agent", () => {
  assert.match(lastLine(folder.run('supports agent.qmp')), 'works with 7.1 to');
});

test('a release past the timeline points to capture, and a capture is required to work', () => {
  const { status, stderr } = folder.run('supports client.qmp --from 99.0');
  assert.is(status, 2);
  assert.match(stderr, 'capture');
  const { verdict, captures } = JSON.parse(
    folder.run('supports client.qmp --capture own.qmp --format json').stdout,
  );
  assert.equal([verdict, captures.map(({ release, ok }) => [release, ok])], ['fail', [['own.qmp', false]]]);
});

test('the last line leads with every doubt, and claims nothing of it', () => {
  for (const command of ['supports', 'validate qemu@9.2', 'migrate qemu@9.0 qemu@9.2']) {
    const line = lastLine(folder.run(`${command} open.sh`));
    assert.match(line, /^Not everything could be checked: .*\$A.*\$B.*\$C.*\$D.*\$OPTIONS/);
    assert.not.match(line, /all valid|keeps working|works with|more/);
  }
});

test('a release whose properties are not known is not said to work', () => {
  assert.match(
    lastLine(folder.run('supports disk.sh')),
    /^This client works with 2.12.* may also work with 2.5 to 2.11/,
  );
});

test('the ranges of integers are a caveat only where there is an integer', () => {
  const says = (given) =>
    folder
      .write({ log: JSON.stringify({ execute: 'device_add', arguments: given, id: 1 }) })
      .run('validate own.qmp log')
      .stdout.includes('ranges of integers');
  assert.equal([says({ driver: 'fan' }), says({ driver: 'fan', speed: 300 })], [false, true]);
});

test.run();
