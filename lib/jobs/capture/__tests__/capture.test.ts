import { existsSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { refusal, schema } from '../../../__tests__/support/schemas.js';
import { catalogOf } from '../../../project/catalog.js';
import { capture } from '../index.js';
import { mockQemu } from './mock-qemu.js';

const linesOf = ({ text }) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const askedAbout = (result) => linesOf(result).flatMap((line) => line.arguments?.typename ?? []);

function assertAllEnded({ sandbox }) {
  for (const pid of sandbox.read('qemu.pids').trim().split('\n'))
    assert.throws(() => process.kill(Number(pid), 0), /ESRCH/);
}

test('a capture is a dump, with the help texts in its greeting', () => {
  const mock = mockQemu();
  const progress = [];
  const result = capture(mock.path, { onProgress: (done, total) => progress.push(`${done}/${total}`) });
  assert.equal([...schema(result.text).wire.commands.keys()], ['stop']);
  assert.equal(linesOf(result)[0]['qapi-compat'], {
    captureVersion: 1,
    options: ['-h', '-help', '-hda', '-hdb', '-preconfig'],
    devices: [{ name: 'fan', alias: 'blower' }, { name: 'lamp' }],
    unasked: [],
  });
  assert.equal(askedAbout(result), ['fan', 'lamp', 'pump', 'board-1.0-machine']);
  assert.equal(progress, ['0/4', '1/4', '2/4', '3/4', '4/4']);
  assertAllEnded(mock);
});

test('the types of -object and -accel are asked about only on demand, and are no devices', () => {
  const list = (...types) => `echo '${JSON.stringify({ return: types })}'; continue;;`;
  const each = `case "$line" in
    *user-creatable*) ${list({ name: 'dice' }, { name: 'toy', abstract: true })}
    *'"accel"'*) ${list({ name: 'fast-accel' })}
    esac`;
  const result = capture(mockQemu({ each }).path, { objects: true });
  assert.equal(askedAbout(result), ['fan', 'lamp', 'pump', 'board-1.0-machine', 'dice', 'fast-accel']);
  assert.equal([...catalogOf(schema(result.text)).types.entries.keys()], ['lamp', 'fan', 'pump']);
});

test('with objects, a machine type over which QEMU dies is made and asked itself', () => {
  const each = `case "$line $*" in
    *'"board-1.0-machine"'*) exit 1;;
    *qom-get*board-1.0,*--preconfig) echo '{"return": "board-1.0-machine"}'; continue;;
    *'"qom-list"'*board-1.0,*--preconfig) echo '{"return": [{"name": "bell", "type": "bool"}]}'; continue;;
    esac`;
  const { path } = mockQemu({ each });
  const { text, unasked } = capture(path, { objects: true });
  assert.equal(unasked, []);
  assert.equal([...catalogOf(schema(text)).properties.get('board-1.0-machine').entries.keys()], ['bell']);
  assert.equal(
    capture(path).unasked.map(({ typename }) => typename),
    ['board-1.0-machine'],
  );
});

test('a QEMU with no default machine type is given one to list its devices', () => {
  const first = `case "$*" in
    '-device help') echo 'Use -machine help' >&2; exit 1;;
    '-machine none -device help') echo 'name "lamp"'; exit;;
    esac`;
  const result = capture(mockQemu({ first }).path);
  assert.equal([result.unasked, linesOf(result)[0]['qapi-compat'].devices], [[], [{ name: 'lamp' }]]);
});

test('QEMU is started again when it dies, even in the middle of a reply', () => {
  const mock = mockQemu({
    each: `case "$line" in *lamp*) printf '{"return": [{"na'; echo 'no module' >&2; kill -9 $$;; esac`,
  });
  const result = capture(mock.path);
  assert.equal(askedAbout(result), ['fan', 'pump', 'board-1.0-machine']);
  assert.equal(result.unasked, [
    { question: 'device-list-properties', typename: 'lamp', why: 'QEMU died of SIGKILL (no module)' },
  ]);
  assert.equal(linesOf(result)[0]['qapi-compat'].unasked, result.unasked);
});

test('a question is not blamed for the harm that an earlier one did', () => {
  const mock = mockQemu({ each: `[ -z "$harmed" ] || exit 1; case "$line" in *fan*) harmed=1;; esac` });
  assert.equal(capture(mock.path).unasked, []);
});

test('any one accelerator will do', () => {
  for (const accelerator of ['accel=tcg', 'accel=qtest', 'none -S']) {
    const mock = mockQemu({ first: `case "$*" in *'${accelerator}'* | *help) ;; *) exit 1;; esac` });
    assert.is(capture(mock.path).devices, 3);
  }
});

test('a help text that breaks off is not used', () => {
  const mock = mockQemu({ first: `[ "$1" != -device ] || { echo 'name "fan"'; exit 3; }` });
  const { devices, unasked } = linesOf(capture(mock.path))[0]['qapi-compat'];
  assert.equal(devices, null);
  assert.equal(unasked, [{ question: '-device help', typename: null, why: 'QEMU ended with status 3' }]);
});

test('a hang is an error that says where, and the program is ended', () => {
  for (const [faults, message] of [
    [{ first: `trap '' TERM; exec sleep 60` }, /gave no QMP greeting in 0.5 s/],
    [
      { each: `case "$line" in *lamp*) exec sleep 60;; esac` },
      /no answer to device-list-properties of 'lamp'/,
    ],
  ]) {
    const mock = mockQemu(faults);
    assert.match(
      refusal(() => capture(mock.path, { timeout: 0.5 })),
      message,
    );
    assertAllEnded(mock);
  }
});

test('a wrapper may print without a line end, and start a helper that outlives QEMU', () => {
  const plain = capture(mockQemu().path).text;
  for (const first of [`printf 'Starting {vm}... '; case "$*" in *help) echo;; esac`, 'echo Starting'])
    assert.is(capture(mockQemu({ first, each: "printf 'helper: ready'" }).path).text, plain);
  const mock = mockQemu({ first: 'sleep 600 & echo $! >> "$0.helpers"' });
  try {
    assert.is(capture(mock.path).text, plain);
  } finally {
    for (const pid of mock.sandbox.read('qemu.helpers').trim().split('\n')) process.kill(Number(pid));
  }
});

test('a program that is no QEMU is an error', () => {
  for (const [faults, message] of [
    [
      { first: 'echo hello; echo "bad flag" >&2; exit 4' },
      /did not speak QMP, and ended with status 4 \(bad flag\)/,
    ],
    [{ first: 'exec cat' }, /did not speak QMP/],
    [{ first: 'exec yes' }, /prints without end/],
    [{ first: 'exec yes >&2' }, /prints without end/],
    [{ each: `case "$line" in *schema*) echo '{"error": {}}'; continue;; esac` }, /gave no schema/],
  ])
    assert.match(
      refusal(() => capture(mockQemu(faults).path)),
      message,
    );
  assert.match(
    refusal(() => capture('no such; program')),
    /cannot start 'no such; program': no such file/,
  );
  assert.match(
    refusal(() => capture(mockQemu().path, { timeout: NaN })),
    /the timeout must be/,
  );
});

test('the command writes the file, or leaves it alone and exits with 2', () => {
  const { sandbox } = mockQemu();
  const { status, stderr } = sandbox.run('capture ./qemu -o a.qmp');
  assert.equal([status, stderr], [0, 'Captured the schema, 3 devices, 1 machine type and 1 CPU model.\n']);
  assert.is(sandbox.run('capture ./qemu').stdout, sandbox.read('a.qmp'));
  assert.is(sandbox.run('capture false -o b.qmp').status, 2);
  assert.not(existsSync(sandbox.path('b.qmp')));
});

test.run();
