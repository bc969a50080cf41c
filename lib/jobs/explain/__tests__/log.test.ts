import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { refusal } from '../../../__tests__/support/schemas.js';
import { explainLog } from '../index.js';
import { explainLines } from '../log.js';

const HPET = 'qemu-system-x86_64: -no-hpet: invalid option';
const LOG = [
  '2024-05-01 10:00:00.000+0000: starting up libvirt version: 10.0.0, qemu version: 9.0.2, kernel: 6.8',
  '/usr/bin/qemu-system-x86_64 \\',
  '-no-hpet \\',
  `2024-05-01T10:00:01.000000Z ${HPET}`,
  'grep: invalid option -- x',
  "sshd[4]: Invalid parameter 'frobnicate'",
  `2024-05-02T11:00:01.000000Z ${HPET}`,
  `2024-05-02 11:00:02.000+0000: 812: error : internal error: process exited while connecting to monitor: ${HPET}`,
  '2024-05-03T11:00:01.000000Z qemu-system-x86_64: vhost_set_mem_table failed: 12',
  '2024-05-04T11:00:01.000000Z qemu-system-x86_64: vhost_set_mem_table failed: 14',
  '2024-05-04T12:00:00.000000Z qemu-system-x86_64: terminating on signal 15 from pid 1',
];
const summary = ({ problems }) =>
  problems.map(({ line, count, diagnoses }) => [line, count, diagnoses[0].cause]);
const EXPECTED = [
  [4, 3, 'removed'],
  [9, 2, 'none'],
];

function fileWith(bytes) {
  const path = new Sandbox().path('guest.log');
  writeFileSync(path, bytes);
  return path;
}

test("each distinct error of QEMU's is explained once, and another program's not at all", () => {
  assert.equal(summary(explainLines(LOG)), EXPECTED);
});

test('the release that the log tells decides between causes', () => {
  const error = "qemu-system-x86_64: -device virtio-vga-gl: 'virtio-vga-gl' is not a valid device model name";
  const start = (version) => `starting up libvirt version: 7.0.0, qemu version: ${version}`;
  assert.equal(summary(explainLines([start('5.2.0'), error, start('8.2.2'), error])), [
    [2, 1, 'too-old'],
    [4, 1, 'not-built'],
  ]);
});

test('line ends, encodings and stray bytes change nothing', () => {
  const text = LOG.join('\n');
  for (const bytes of [
    LOG.join('\r\n'),
    LOG.join('\r'),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.concat([Buffer.from(`${text}\n`), Buffer.alloc(64), Buffer.from([0xe9])]),
  ])
    assert.equal(summary(explainLog(fileWith(bytes))), EXPECTED);
});

test('an error is found at the end of a line of any length, wherever the pieces of the file end', () => {
  for (const length of [65_535 - HPET.length, 65_520, 300_000]) {
    const log = explainLog(fileWith(`${'x'.repeat(length - 1)} ${HPET}\r\n${HPET}`));
    assert.equal([log.lines, summary(log)], [2, [[1, 2, 'removed']]]);
  }
});

test('past the limit on distinct lines, the rest is counted', () => {
  const lines = Array.from({ length: 2010 }, (_, index) => `qemu-system-x86_64: disk${index} is full`);
  const { problems, leftOut, verdict } = explainLines(lines);
  assert.equal([problems.length, leftOut, verdict], [2000, 10, 'fail']);
});

test('binary input is an error', () => {
  for (const bytes of [
    gzipSync(LOG.join('\n')),
    Buffer.alloc(4096),
    Buffer.from('\x7fELF\x02\x01\x01\0\0\0'),
  ])
    assert.match(
      refusal(() => explainLog(fileWith(bytes))),
      /guest\.log' is binary/,
    );
});

test('an empty log is an error', () =>
  assert.match(
    refusal(() => explainLog(fileWith(''))),
    /is empty/,
  ));

test('the command takes a file or standard input', () => {
  const sandbox = new Sandbox({ 'a.log': LOG.join('\n'), 'quiet.log': 'all is well\n' });
  assert.match(
    sandbox.run('explain --file a.log').stdout,
    /^a\.log:4: .* \(3 times\)\n {2}Likeliest cause: removed/,
  );
  assert.match(sandbox.run('explain -', { input: HPET }).stdout, /^<stdin>:1: /);
  assert.equal(
    ['--file quiet.log', '--file none.log', '--file a.log -S'].map(
      (rest) => sandbox.run(`explain ${rest}`).status,
    ),
    [0, 2, 2],
  );
});

test.run();
