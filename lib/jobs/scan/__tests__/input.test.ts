// Files that are awkward to read, and what a report says where the code tells little.
import { mkdirSync, writeFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { renderScan, scan, SCAN_FORMATS } from '../index.js';
import { scanOf } from './support.js';

const START = 'qemu-system-x86_64 -m 1G -no-hpet\n';

for (const [where, make] of [
  ['a folder', (files) => new Sandbox(files)],
  ['a repository', (files) => Sandbox.repository(files)],
])
  test(`in ${where}, a name that is not UTF-8 is named as not checked`, () => {
    const sandbox = make({ 'other.sh': 'true\n' });
    const inLatin1 = (name) => Buffer.from(sandbox.path(name), 'latin1');
    mkdirSync(inLatin1('caf\xe9'));
    for (const name of ['d\xe9marrer.sh', 'caf\xe9/vm.sh']) writeFileSync(inLatin1(name), START);
    const { unchecked } = sandbox.inside(() => scan());
    assert.equal(unchecked.map(({ what }) => what.slice(0, 4)).sort(), ['caf\ufffd', 'd\ufffdma']);
    for (const { why } of unchecked) assert.match(why, 'its name is not UTF-8');
  });

test('UTF-32 is named as not checked, in both orders and with or without a mark', () => {
  const wide = (text, method) =>
    Buffer.concat(
      [...text].map((character) => {
        const unit = Buffer.alloc(4);
        unit[method](character.codePointAt(0));
        return unit;
      }),
    );
  for (const method of ['writeUInt32LE', 'writeUInt32BE'])
    for (const mark of ['', '\ufeff']) {
      const { unchecked } = scanOf({ 'other.sh': 'true\n', 'vm.sh': wide(mark + START, method) });
      assert.equal(unchecked, [{ what: 'vm.sh', why: 'it is in UTF-32; save it as UTF-8' }]);
    }
});

const polling = (times) =>
  Array.from({ length: times }, (_, id) => `{"execute":"query-cpus","id":"c-${id}"}\n{"return":[]}\n`).join(
    '',
  );

test('what a log repeats is counted, and a use among the repeats is still listed', () => {
  const result = scanOf({ 'qmp.log': `${polling(250)}{"execute":"query-events"}\n` });
  assert.equal(
    result.uses.slice(98).map(({ name, line, repeats }) => [name, line, repeats]),
    [
      ['query-cpus', 197, 0],
      ['query-cpus', 199, 150],
      ['query-events', 501, 0],
    ],
  );
  assert.match(
    renderScan(result),
    /qmp\.log:199:13, command 'query-cpus' is used 150 more times[^]*: 251 uses/,
  );
});

test('devices whose names differ only in a number are no repeats of each other', () => {
  const adding = (driver) => `{"execute":"device_add","arguments":{"driver":"${driver}","vlan":0}}\n`;
  const { uses } = scanOf({ 'qmp.log': adding('i82550').repeat(101) + adding('i82551') });
  assert.equal([uses.length, uses.at(-1).owner], [101, 'i82551']);
});

test('waivers accept every repeat of today, and no later one', () => {
  const sandbox = new Sandbox({ 'qmp.log': polling(120) });
  assert.match(sandbox.run('scan --waive').stderr, 'Waived 120 uses');
  assert.is(sandbox.run('scan').status, 0);
  assert.is(sandbox.write({ 'qmp.log': polling(121) }).run('scan').status, 1);
});

test('an owner that the code does not name is left out', () => {
  const result = scanOf({
    'card.py': 'command = ["qemu-system-x86_64", "-device", f"{card},vlan=0"]\n',
    'named.sh': 'qemu-system-x86_64 -device rtl8139,vlan=0\n',
    'vm.sh': 'qemu-system-x86_64 -machine accel=kvm,enforce-config-section=on\n',
  });
  assert.equal(
    result.uses.map(({ title, owner }) => [title, owner]),
    [
      ["property 'vlan'", null],
      ["property 'vlan' of 'rtl8139'", 'rtl8139'],
      ["property 'enforce-config-section'", null],
    ],
  );
  for (const format of SCAN_FORMATS) assert.not.match(renderScan(result, format), /uffff|\uffff/i, format);
});

test('in SARIF, a waived use is no result', () => {
  const sandbox = new Sandbox({ 'old.sh': START });
  sandbox.run(['scan', '--waive', 'Known.']);
  const [run] = JSON.parse(sandbox.write({ 'new.sh': START }).run('scan --format sarif').stdout).runs;
  const brief = ({ locations, suppressions }) => [
    locations[0].physicalLocation.artifactLocation.uri,
    suppressions,
  ];
  assert.equal(run.results.map(brief), [['new.sh', []]]);
  assert.equal(run.properties.waived.map(brief), [
    ['old.sh', [{ kind: 'external', justification: 'Known.' }]],
  ]);
  assert.is(run.columnKind, 'utf16CodeUnits');
});

test('a few lines whose forms double again and again cost only their file', () => {
  const nested = `${'a[('.repeat(40)}b${')] -= 1'.repeat(40)}`;
  const { uses, unchecked } = scanOf({ 'a.js': `run("qemu-kvm -no-hpet"); ${nested}`, 'b.sh': START });
  assert.equal(
    uses.map(({ file }) => file),
    ['b.sh'],
  );
  assert.equal(unchecked, [{ what: 'a.js', why: 'its values are too many or too deep to follow' }]);
});

test.run();
