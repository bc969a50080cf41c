// How the rewrites of a scan reach the disk, by `--fix` and by a patch.
import { chmodSync, linkSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BIN, Sandbox } from '../../../__tests__/support/sandbox.js';

const [OLD, NEW] = ['-no-hpet', '-machine hpet=off'].map((words) => `qemu-system-x86_64 -m 1G ${words}\n`);

for (const apply of ['git apply', 'patch -p1 --batch <']) {
  const roundTrip = (sandbox, paths, folder = '.') => {
    const { status, stderr } = sandbox.shell(
      `p=$(mktemp); qapi-compat scan --diff ${paths} > $p; cd ${folder} && ${apply} $p; s=$?; rm $p; exit $s`,
    );
    assert.is(status, 0, stderr);
    return stderr;
  };

  test(`${apply} takes awkward names and contents`, () => {
    const as = (text) => ({
      'with blank.sh': text,
      'quote".sh': text,
      'é and\ttab.sh': text,
      '-dash.sh': text,
      'no-end.sh': text.trim(),
      'crlf.sh': `true\n${text}`.replaceAll('\n', '\r\n'),
      'wide.sh': Buffer.from(`\ufefftrue\n${text}true\n`, 'utf16le'),
    });
    const sandbox = Sandbox.repository(as(OLD));
    roundTrip(sandbox, '.');
    for (const [name, content] of Object.entries(as(NEW)))
      assert.ok(readFileSync(sandbox.path(name)).equals(Buffer.from(content)), name);
  });

  test(`${apply} takes files that are named through links`, () => {
    const sandbox = Sandbox.repository({ 'real/a.sh': OLD, 'real/b.sh': OLD });
    symlinkSync('real/a.sh', sandbox.path('start.sh'));
    symlinkSync('real', sandbox.path('linked'));
    roundTrip(sandbox, 'start.sh real/a.sh linked/b.sh');
    assert.equal([sandbox.read('start.sh'), sandbox.read('real/b.sh')], [NEW, NEW]);
  });

  test(`${apply} takes the patch in a folder of the repository, and one for files above it`, () => {
    const sandbox = Sandbox.repository({ 'top.sh': OLD, 'vm/inner.sh': OLD });
    roundTrip(sandbox.within('vm'), '.');
    assert.match(roundTrip(sandbox.within('vm'), '../top.sh', '..'), "Its paths start in '..'");
    assert.equal([sandbox.read('top.sh'), sandbox.read('vm/inner.sh')], [NEW, NEW]);
  });
}

test('a hard link stays one file', () => {
  const sandbox = new Sandbox({ 'project/vm.sh': OLD });
  linkSync(sandbox.path('project/vm.sh'), sandbox.path('other.sh'));
  assert.is(sandbox.run('scan --fix project').status, 0);
  assert.equal([sandbox.read('other.sh'), statSync(sandbox.path('other.sh')).nlink], [NEW, 2]);
  assert.equal(readdirSync(sandbox.path('project')), ['vm.sh']);
});

test('a read-only file is left, and the others are rewritten', () => {
  const sandbox = new Sandbox({ 'a.sh': OLD, 'b.sh': OLD });
  chmodSync(sandbox.path('a.sh'), 0o444);
  const { status, stderr } = sandbox.run('scan --fix');
  assert.match(stderr, 'a.sh is left as it is: it is read-only.');
  assert.equal([status, sandbox.read('a.sh'), sandbox.read('b.sh')], [1, OLD, NEW]);
});

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
  for (const [call, expected] of [
    ['writeFileSync', OLD],
    ['renameSync', NEW],
  ])
    test(`${signal} at the first ${call} leaves all files alike, and no copy`, () => {
      const sandbox = new Sandbox({
        'project/a.sh': OLD,
        'project/b.sh': OLD,
        'interrupt.cjs': `const fs = require('node:fs'), real = fs.${call};
          fs.${call} = (...args) => { real(...args); process.kill(process.pid, '${signal}'); };`,
      });
      const args = ['-r', './interrupt.cjs', BIN, 'scan', '--fix', 'project'];
      assert.is(sandbox.spawn(process.execPath, args).status, null);
      const names = readdirSync(sandbox.path('project'));
      assert.equal(names, ['a.sh', 'b.sh']);
      for (const name of names) assert.is(sandbox.read(`project/${name}`), expected);
    });

test.run();
