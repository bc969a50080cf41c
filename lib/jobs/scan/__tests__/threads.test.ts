// Another thread gives for a file what this one would.
import { once } from 'node:events';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { FileScanner } from '../file.js';
import { Panel } from '../panel.js';
import { scan } from '../scan.js';
import { heaviestFirst, scanFiles, WORKER_FILE, workersFor } from '../threads.js';

test('a worker delivers each file that no other thread has taken', async () => {
  const sandbox = new Sandbox({
    'a.sh': 'qemu-kvm -no-acpi\n',
    'b.py': 'run(["qemu-kvm", "-no-hpet"])\n',
    'c.txt': 'Nothing.\n',
  });
  const files = ['a.sh', 'b.py', 'c.txt'].map((name) => ({
    name: sandbox.path(name),
    inProject: name,
    isNamed: false,
  }));
  const [task, range] = [{ roots: [sandbox.path('.')], files, listingRepeats: 'all' }, { to: '10.2' }];
  const taken = new Int32Array(new SharedArrayBuffer(4)).fill(1);
  const working = new Int32Array(new SharedArrayBuffer(4));
  const { port1, port2: port } = new MessageChannel();
  const path = new URL(`../../../../dist/${WORKER_FILE}`, import.meta.url);
  await once(
    new Worker(path, {
      workerData: { task, range, queue: [0, 2, 1], taken, working, port },
      transferList: [port],
      execArgv: [],
    }),
    'exit',
  );

  const delivered = [];
  for (let got; (got = receiveMessageOnPort(port1));) delivered.push(...got.message);
  port1.close();
  const scanner = new FileScanner(task, new Panel(range));
  assert.equal(
    delivered,
    [2, 1].map((index) => [index, scanner.scan(files[index])]),
  );
  assert.is(delivered[1][1].found.uses[0].name, '-no-hpet');
  assert.is(working[0], 0, 'the thread that waits for it can go on');
});

test('a project that is shared with other threads gets the report of one thread', () => {
  const program = (index) =>
    `${'x = [1, 2, 3]\n'.repeat(400)}run(["qemu-kvm", "-drive", "file=${index},readonly", "-no-hpet"])\n`;
  const sandbox = new Sandbox(
    Object.fromEntries(
      Array.from({ length: 90 }, (_, index) => [`${index}.py`, index % 5 ? program(index) : '']),
    ),
  );
  // The source has no worker beside it.
  const alone = sandbox.inside(() => scan('.'));
  assert.is(alone.uses.length, 2 * 72);
  assert.equal(sandbox.json(['scan']), JSON.parse(JSON.stringify(alone)));
});

test('a large file is taken first, a file named for QEMU sooner, and one that is gone last', () => {
  const sandbox = new Sandbox({ a: 'x'.repeat(29), b: 'x'.repeat(31), qemu: 'x' });
  const files = ['gone', 'a', 'b', 'qemu'].map((name) => ({ name: sandbox.path(name), inProject: name }));
  assert.equal(heaviestFirst(files), [2, 3, 1, 0]);
});

test('threads are added as the source grows, and all start at once for many files', () => {
  const sources = [0, 14_999, 15_000, 314_999, 315_000, 615_000, 9_000_000];
  assert.equal(
    sources.map((source) => workersFor(1999, source)),
    [0, 0, 1, 1, 2, 3, 3],
  );
  assert.is(workersFor(2000, 0), 3);
  assert.equal([workersFor(60, 15_000), workersFor(59, 149_999), workersFor(59, 150_000)], [1, 0, 1]);
});

test('progress is told after each 200 files', () => {
  const [files, told] = [Array.from({ length: 401 }, () => ({})), []];
  const scanned = scanFiles({ files }, { scan: (file) => file }, null, (...counts) =>
    told.push(counts.join('/')),
  );
  assert.equal(told, ['200/401', '400/401']);
  assert.ok(scanned.length === 401 && files.every((file, index) => scanned[index] === file));
});

test.run();
