// Which files are read, and what the answer is.
import { mkdirSync, symlinkSync, truncateSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { renderScan } from '../render/formats.js';
import { scan } from '../scan.js';
import { scanOf } from './support.js';

const START = 'qemu-system-x86_64 -no-hpet\n';
const SHORT = 'qemu-system-x86_64 -qmp unix:q,server,nowait\n';
const filesOf = ({ uses }) => uses.map(({ file }) => file);

test('a use has its place, dates and advice, and the last line the releases that fit', () => {
  const result = scanOf(
    { 'vm.py': 'run(["qemu-kvm", "-no-hpet"])\nqmp.cmd("query-cpus-fast")\n' },
    { to: '10.2' },
  );
  const [use] = result.uses;
  assert.equal(
    [use.file, use.line, use.column, use.name, use.state],
    ['vm.py', 1, 19, '-no-hpet', 'removed'],
  );
  assert.equal(
    [use.history.deprecatedIn, use.history.removedIn, use.guarded, use.role],
    ['8.0', '9.0', false, 'code'],
  );
  assert.match(use.advice, 'hpet=off');
  assert.equal([result.verdict, result.fits[0], result.fits.at(-1)], ['fail', '2.12', '8.2']);
  assert.match(
    renderScan(result),
    /^FAIL: 1 use that QEMU 10\.2 refuses.*What was found fits 2\.12 to 8\.2\.$/m,
  );
});

test('the range and --deprecated decide what is listed and what fails', () => {
  const outcome = (options) => {
    const { verdict, uses } = scanOf({ 'run.sh': START }, options);
    return [verdict, ...uses.map(({ state }) => state)].join(' ');
  };
  assert.is(outcome({ to: '7.2' }), 'pass');
  assert.is(outcome({ to: '8.2' }), 'pass deprecated');
  assert.is(outcome({ to: '8.2', deprecated: 'reject' }), 'fail deprecated');
  assert.is(outcome({ to: '8.2', deprecated: 'accept' }), 'pass');
  assert.is(outcome({ from: '7.2', to: '9.0' }), 'fail removed');
  assert.throws(() => outcome({ from: '9.0', to: '8.0' }), /--from 9.0 is later than --to 8.0/);
  assert.throws(() => outcome({ to: '99.0' }), /newer than the built-in releases/);
});

test('uses in tests and docs do not fail', () => {
  const { verdict, uses, fits } = scanOf({ 'tests/run.sh': START, 'vm_test.sh': START, 'guide.md': START });
  assert.equal([verdict, fits, uses.map(({ role }) => role)], ['pass', null, ['docs', 'test', 'test']]);
});

test('a comment accepts its line, or the next if it stands alone', () => {
  const text = `${START.trim()} # qapi-compat: ignore\n${START}# qapi-compat: ignore\n${START}`;
  const { uses, ignored } = scanOf({ 'run.sh': text });
  assert.equal([uses.map(({ line }) => line), ignored], [[2], 2]);
});

test('short-form booleans are grouped after what is removed', () => {
  const lines = renderScan(scanOf({ 'a.sh': SHORT + SHORT, 'b.sh': START })).split('\n');
  assert.match(lines[0], "b.sh:1:20: option '-no-hpet'");
  assert.match(lines[2], '4 short-form booleans');
  assert.ok(lines.includes('    a.sh:1:32, 2:32'), lines.join('\n'));
});

test("git's ignore rules hold, and other projects and binaries are passed over", () => {
  const sandbox = Sandbox.repository({
    '.gitignore': 'build/\n',
    'a.sh': START,
    'gone.sh': START,
    'vendor/b.sh': START,
  });
  sandbox.write({ 'new.sh': START, 'gone.sh': null, 'build/c.sh': START, 'image.sh': `${START}\0` });
  sandbox.write({ 'emulator/qemu-options.hx': '', 'emulator/d.sh': START });
  const result = sandbox.inside(() => scan());
  assert.equal([filesOf(result), result.unchecked], [['a.sh', 'new.sh'], []]);
  assert.match(result.notes[0], 'emulator, vendor');
  assert.equal(filesOf(sandbox.inside(() => scan(['build', 'vendor/b.sh', 'build/c.sh']))), [
    'build/c.sh',
    'vendor/b.sh',
  ]);
});

test('no link leads out of the tree, and none counts a file twice', () => {
  const sandbox = new Sandbox({ 'tree/a.sh': START, 'outside/b.sh': START });
  for (const [target, name] of [
    ['a.sh', 'again.sh'],
    ['../outside', 'folder'],
    ['../outside/b.sh', 'b.sh'],
    ['.', 'loop'],
  ])
    symlinkSync(target, sandbox.path(`tree/${name}`));
  const result = sandbox.inside(() => scan('tree'));
  assert.equal(
    [filesOf(result), result.unchecked.map(({ what }) => what)],
    [['tree/a.sh'], ['tree/b.sh', 'tree/folder']],
  );
});

test('what cannot be read is named, and the rest is still scanned', () => {
  const sandbox = new Sandbox({
    'a.sh': START,
    'big.py': `x = "-no-hpet"\n${'#'.repeat(5 << 20)}`,
    'deep.py': `qemu = ${'['.repeat(20_000)}"-no-hpet"`,
    'huge.log': START.repeat(400),
    'min.js': `qemu=["-no-hpet"];${'a();'.repeat(20_000)}`,
    'open.py': 'run(["qemu-kvm", "-no-hpet"\n',
    'torn.xml': "<domain type='kvm'><os><type machine='pc'></domain>",
    'torn.yaml': 'qemu: [-m, -nographic\nb: }\n',
  });
  truncateSync(sandbox.path('huge.log'), 65 << 20);
  const result = sandbox.inside(() => scan());
  assert.equal(filesOf(result), ['a.sh', 'open.py']);
  const whys = [/4 MiB/, /too deep|never ends/, /64 MiB/, /minified/, /never ends/, /XML/, /YAML/];
  assert.is(result.unchecked.length, whys.length, JSON.stringify(result.unchecked));
  whys.forEach((why, index) => assert.match(result.unchecked[index].why, why));
});

test('a path with nothing to scan is an error', () => {
  const sandbox = new Sandbox();
  mkdirSync(sandbox.path('empty'));
  assert.throws(() => sandbox.inside(() => scan('missing')), /cannot read 'missing'/);
  assert.throws(() => sandbox.inside(() => scan('empty')), /nothing could be scanned in 'empty'/);
});

test('encodings and line ends do not move a place', () => {
  const text = '# é\nrun(["qemu-kvm", "é", "-no-hpet"])\n';
  const { uses } = scanOf({
    'bom.py': `\ufeff${text}`,
    'cr.py': text.replaceAll('\n', '\r'),
    'crlf.py': text.replaceAll('\n', '\r\n'),
    'latin.py': Buffer.from(text, 'latin1'),
    'wide.py': Buffer.from(`\ufeff${text}`, 'utf16le'),
  });
  assert.equal(
    uses.map(({ line, column }) => `${line}:${column}`),
    Array(5).fill('2:24'),
  );
});

test("a file's name stays text", () => {
  assert.match(renderScan(scanOf({ 'a\x1b[2J.sh': START })), 'a\\u001b[2J.sh:1:20');
});

test.run();
