// Waivers, and the formats for CI and for people.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { renderScan } from '../render/formats.js';
import { scanOf } from './support.js';

const START = 'qemu-system-x86_64 -no-hpet\n';

test('--waive accepts the uses of today, wherever their lines move, and no new one', () => {
  const sandbox = Sandbox.repository({ 'vm/a.sh': START + START });
  const inner = sandbox.within('vm');
  assert.is(inner.run('scan --waive legacy').status, 0);
  const { scanWaivers } = JSON.parse(sandbox.read('qapi-compat.json'));
  assert.equal(scanWaivers, [
    {
      file: 'vm/a.sh',
      name: '-no-hpet',
      state: 'removed',
      fingerprint: '74bc9004173e',
      count: 2,
      reason: 'legacy',
    },
  ]);
  sandbox.write({ 'vm/a.sh': `# Moved.\n${START}\n  ${START}` });
  const { verdict, uses } = sandbox.json('scan');
  assert.equal([verdict, uses.map(({ waiver }) => waiver)], ['pass', ['legacy', 'legacy']]);
  assert.match(sandbox.run('scan').stdout, /^PASS: 2 waived; in 2 files, no other use/m);
  assert.is(sandbox.write({ 'vm/a.sh': START.repeat(3) }).run('scan').status, 1);
  assert.is(sandbox.write({ 'vm/a.sh': START, 'vm/b.sh': START }).run('scan').status, 1);
  assert.match(
    sandbox.write({ 'vm/a.sh': 'true\n' }).json('scan').notes[0],
    "'-no-hpet' in vm/a.sh accepts no use",
  );
});

test('--waive needs no reason, and keeps what the configuration has', () => {
  for (const args of ['scan --waive', 'scan --waive .', 'scan . --waive']) {
    const sandbox = new Sandbox({ 'a.sh': START, 'qapi-compat.json': '{\n  "graceReleases": 3\n}\n' });
    assert.is(sandbox.run(args).status, 0);
    const config = JSON.parse(sandbox.read('qapi-compat.json'));
    assert.is(config.graceReleases, 3);
    assert.match(config.scanWaivers[0].reason, 'before the scan');
  }
});

test('a waiver for a deprecated use does not cover it once it is refused', () => {
  const sandbox = new Sandbox({ 'a.sh': START });
  assert.is(sandbox.run('scan --to 8.2 --deprecated reject --waive').status, 0);
  assert.is(sandbox.run('scan --to 9.0').status, 1);
});

test('CI systems get paths from the top of the repository, and our own reports are no input', () => {
  const sandbox = Sandbox.repository({ 'vm/a.sh': START, 'vm/tests/b.sh': START }).within('vm');
  const outputs = ['sarif', 'gitlab', 'json'].map((format) => `--output ${format}=${format}.json`);
  const { status, stdout } = sandbox.run(`scan --format github ${outputs.join(' ')}`);
  assert.is(status, 1);
  assert.match(
    stdout,
    /^::error file=vm\/a\.sh,line=1,col=20,title=use-removed::.*hpet=off.*\nqapi-compat: fail/,
  );
  const [{ results }] = JSON.parse(sandbox.read('sarif.json')).runs;
  assert.equal(
    results.map(({ level, locations }) => [level, locations[0].physicalLocation.artifactLocation.uri]),
    [['error', 'vm/a.sh']],
  );
  assert.equal(JSON.parse(sandbox.read('gitlab.json'))[0].location, { path: 'vm/a.sh', lines: { begin: 1 } });
  assert.is(sandbox.json('scan').uses.length, 2);
});

test("a file's name stays text in every format", () => {
  const result = scanOf({ '<img src=x>`[a](b)\n::error::.sh': START });
  assert.not.match(renderScan(result, 'html'), '<img');
  assert.match(renderScan(result, 'markdown'), '  - `` <img src=x>`[a](b)\\');
  assert.is(renderScan(result, 'github').match(/^::/gm).length, 1);
});

test('tests and docs are counted, unless all is asked for', () => {
  const result = scanOf({ 'tests/a.sh': START });
  for (const format of ['text', 'markdown']) {
    assert.not.match(renderScan(result, format), 'tests/a.sh');
    assert.match(renderScan(result, format), '1 in tests');
    assert.match(renderScan(result, format, { verbose: true }), 'tests/a.sh:1:20');
  }
});

test('a project with nothing for QEMU is not said to fit', () => {
  assert.is(
    renderScan(scanOf({ 'a.sh': 'true\n' })),
    'PASS: nothing that is given to QEMU was found in 1 file.\n',
  );
});

test.run();
