import { spawn } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { refusal, schema } from '../../../__tests__/support/schemas.js';
import { catalogOf } from '../../../project/catalog.js';
import { capture } from '../index.js';
import { mockEmulator, mockQemu } from './mock-qemu.js';

/** A zombie has ended, though nobody has collected it yet. */
function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync('/proc') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

async function until(holds) {
  for (let tries = 0; tries < 500 && !holds(); tries++) await setTimeout(20);
  return holds();
}

const helpersOf = ({ sandbox }) =>
  existsSync(sandbox.path('qemu.helpers'))
    ? sandbox.read('qemu.helpers').split('\n').filter(Boolean).map(Number)
    : [];
const HELPER = 'sleep 600 & echo $! >> "$0.helpers"';

for (const [what, first, message] of [
  ['hangs behind a wrapper', `${HELPER}; wait`, /gave no QMP greeting in 1 s/],
  ['dies', `${HELPER}; kill -SEGV $$`, /did not speak QMP, and died of SIGSEGV/],
  ['is no QEMU', `${HELPER}; exit 0`, /is no QEMU system emulator/],
])
  test(`a program that ${what} leaves no process`, async () => {
    const mock = mockQemu({ first });
    const timeout = first.endsWith('wait') ? 1 : 60;
    assert.match(
      refusal(() => capture(mock.path, { timeout })),
      message,
    );
    assert.ok(helpersOf(mock).length > 0);
    assert.ok(await until(() => !helpersOf(mock).some(isRunning)));
  });

test('the tries to start a program share one time limit', () => {
  const mock = mockQemu({ first: 'sleep 0.4; exit 1' });
  assert.match(
    refusal(() => capture(mock.path, { timeout: 1 })),
    /gave no QMP greeting in 1 s/,
  );
});

test('a program that hangs does not outlive us', async () => {
  const mock = mockQemu({ first: `${HELPER}; wait` });
  const child = spawn(process.execPath, ['dist/qapi-compat.cjs', 'capture', mock.path], {
    env: { ...process.env, TMPDIR: mock.sandbox.path('.') },
  });
  assert.ok(await until(() => helpersOf(mock).length > 0));
  child.kill('SIGKILL');
  assert.ok(await until(() => !helpersOf(mock).some(isRunning)));
});

test("the program's name tells the byte order that its answer leaves out", () => {
  const { path, sandbox } = mockEmulator({ target: 'mips' });
  symlinkSync(path, sandbox.path('qemu-system-mipsel'));
  const targetOf = (program) => catalogOf(schema(capture(program).text)).target;
  assert.equal([path, sandbox.path('qemu-system-mipsel')].map(targetOf), ['mips', 'mipsel']);
});

test('a storage daemon is told by its version, and is asked for its schema alone', () => {
  const { path } = mockQemu({
    first: `case "$*" in
      --version) echo 'qemu-storage-daemon version 9.2.0'; exit;;
      '--chardev stdio,'*) ;;
      *) exit 1;;
      esac`,
  });
  const { text, program, unasked } = capture(path);
  assert.equal([program, unasked, [...schema(text).wire.commands.keys()]], ['storage-daemon', [], ['stop']]);
  assert.not.match(text, 'query-machines');
});

function mockAgent(version, commands) {
  const list = Object.entries(commands).map(([name, enabled]) => ({ name, enabled }));
  const reply = JSON.stringify({ return: { version, supported_commands: list } });
  const sandbox = new Sandbox({
    'qemu-ga': `#!${process.execPath}
require('fs').writeFileSync(__filename + '.pid', String(process.pid));
const answer = (line) => line.on('data', () => line.write(${JSON.stringify(`${reply}\n`)}));
require('net').createServer(answer).listen(process.argv[process.argv.indexOf('-p') + 1]);`,
  });
  chmodSync(sandbox.path('qemu-ga'), 0o755);
  return sandbox;
}

test("a guest agent has the commands that it allows, with its release's arguments", () => {
  const sandbox = mockAgent('9.2.1', { 'guest-sync': true, 'guest-exec': false, 'guest-vendor': true });
  assert.is(sandbox.run('capture ./qemu-ga -o agent.qmp').status, 0);
  assert.not.ok(isRunning(Number(sandbox.read('qemu-ga.pid'))));
  const { wire, warnings } = schema(sandbox.read('agent.qmp'));
  assert.equal(
    [...wire.commands].map(([name, command]) => [name, command.open, [...command.arguments.members.keys()]]),
    [
      ['guest-sync', false, ['id']],
      ['guest-vendor', true, []],
    ],
  );
  assert.match(warnings[0].message, "upstream's 9.2");
});

test('a guest agent past the timeline does not get the arguments of the newest release', () => {
  const { wire, warnings } = schema(
    capture(mockAgent('99.0.0', { 'guest-sync': true }).path('qemu-ga')).text,
  );
  assert.is(wire.commands.get('guest-sync').open, true);
  assert.match(warnings[0].message, 'are not known');
});

test.run();
