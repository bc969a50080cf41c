import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { memorySource } from '../../../lib/base/tree.js';
import { captureText } from '../../../lib/__tests__/support/captures.js';
import { PROJECT, Sandbox } from '../../../lib/__tests__/support/sandbox.js';
import { refusal } from '../../../lib/__tests__/support/schemas.js';
import { tableOfTexts } from '../../../lib/__tests__/support/timeline.js';
import { capturedIn } from '../hardware/from-capture.js';
import { measure } from '../measure.js';
import { EMPTY_TABLE, withRelease } from '../merge.js';
import { capture, TREE } from './tree.js';

function measured(changes = {}, text = capture(), file = 'a.qmp') {
  const files = { ...TREE, ...changes };
  const tree = { ...memorySource(files).tree, filesBelow: () => Object.keys(files) };
  return measure(tree, [capturedIn(new Sandbox({ [file]: text }).path(file))], EMPTY_TABLE);
}
function linesOf(file, target = '') {
  const { facts } = measured().measured.find((each) => each.file === file && each.target === target);
  return facts.map((fact) => fact.join('|')).sort();
}

test('options and monitor commands have their arguments, targets and conditions', () => {
  assert.equal(linesOf('options'), [
    '-bell|argument|listed|arm,i386|CONFIG_BELL',
    '-help||listed||',
    '-h||listed||',
    '-mute||||!CONFIG_BELL',
  ]);
  assert.equal(linesOf('hmp'), [
    'info bell||||TARGET_I386',
    'ring||loud:-l,times:i?|preconfig|',
    'r|ring|loud:-l,times:i?|preconfig|',
  ]);
  assert.equal(linesOf('agent-options'), [
    '--help|none||',
    '--wait|optional||_WIN32',
    '-h|none|--help|',
    '-w|optional|--wait|_WIN32',
  ]);
});

test('a table of the source that has changed its form is an error', () => {
  const refused = (changes) => refusal(() => measured(changes));
  assert.match(
    refused({ 'hmp-commands.hx': '', 'hmp-commands-info.hx': '' }),
    /no monitor commands could be read/,
  );
  assert.match(refused({ 'qga/main.c': TREE['qga/main.c'].replace("'h' }", 'HELP }') }), /long options/);
  assert.match(refused({ 'qga/main.c': TREE['qga/main.c'].replace('sopt', 'letters') }), /short options/);
});

test('shared properties go to the parent, and of a description only its values stay', () => {
  assert.equal(
    linesOf('properties').filter((line) => /^(?:toy|fan|lamp)\|/.test(line)),
    ['fan|speed|uint8||', 'toy|colour|str|"red"|red,green'],
  );
});

test('the source adds the other targets, and what another build would have', () => {
  assert.equal(linesOf('targets'), ['arm|source|', 's390x|source|', 'x86_64|binary|cpu-models']);
  assert.equal(
    linesOf('types', 'x86_64').filter((line) => line.includes('creatable,source')),
    ['rare-toy|device|toy|creatable,source,unasked'],
  );
  assert.equal(linesOf('types', 's390x'), [
    'device|device|object|abstract,unasked',
    'tape|device|device|creatable,unasked',
  ]);
  assert.ok(linesOf('types', 'arm').includes('fan|device|toy|creatable'));
  assert.ok(linesOf('needs').includes('rare-toy|CONFIG_RARE|CONFIG_TOYS||'));
  assert.equal(linesOf('parameters'), ['rtc|base|string', 'rtc|drift|boolean']);
});

test('a capture must fit the release, and have the other types', () => {
  const refused = (...args) => refusal(() => measured(...args));
  assert.match(refused({}, capture({ version: '8.2.0' })), /is 8.2, not 9.0/);
  assert.match(refused({}, capture({ target: 'ppc64' })), /has no target ppc64/);
  assert.match(refused({}, capture({ target: 'mips' }), 'qemu-system-mipsel.qmp'), /has no target mipsel/);
  assert.match(refused({}, captureText()), /capture --objects/);
});

test('a candidate stands for its release, and no other revision does', () => {
  assert.is(measured({ VERSION: '8.2.92' }).release, '9.0');
  for (const VERSION of ['9.0.50', '9.0.1'])
    assert.match(
      refusal(() => measured({ VERSION })),
      /only a release/,
    );
});

test('a release changes only the lines of what changed, in whichever order it is added', () => {
  const facts = { 2.9: ['-a', '-b'], '2.10': ['-a', '-c'], '3.0': ['-a', '-b', '-c'] };
  const textAfter = (releases) =>
    releases
      .reduce((texts, release) => {
        const options = { file: 'options', target: '', facts: facts[release].map((name) => [name]) };
        return withRelease(texts ? tableOfTexts(texts) : EMPTY_TABLE, release, [options]);
      }, null)
      .get('options.tsv')
      .replace(/^#.*\n/, '');
  assert.is(textAfter(['2.9', '2.10']), '-a\t2.9-\n-b\t2.9\n-c\t2.10-\n');
  for (const order of [
    ['2.9', '2.10', '3.0'],
    ['3.0', '2.9', '2.10'],
    ['2.9', '3.0', '2.10', '3.0'],
  ])
    assert.is(textAfter(order), '-a\t2.9-\n-b\t2.9,3.0-\n-c\t2.10-\n');
});

test('the script adds a release from a clone and takes it out, and writes nothing for bad input', () => {
  const clone = Sandbox.repository(TREE, 'v9.0.0');
  clone.commit({ VERSION: '9.1.0\n' }, 'Release', 'v9.1.0');
  clone.write({ 'a.qmp': capture() });
  const script = [join(PROJECT, 'node_modules/tsx/dist/cli.mjs'), join(PROJECT, 'scripts/timeline/main.ts')];
  const run = (...args) => clone.spawn(process.execPath, [...script, '--table', 'table', ...args]);
  const { status, stderr } = run('.', 'v9.1.0', 'a.qmp');
  assert.equal([status, /is 9.0, not 9.1/.test(stderr), existsSync(clone.path('table'))], [2, true, false]);
  assert.is(run('.', 'v9.0.0', 'a.qmp').status, 0);
  const before = clone.read('table/machines.tsv');
  assert.match(before, 'pc\tpc-9.0\t\tx86_64:9.0-\n');
  assert.is(run('.', 'v9.1.0').status, 0);
  assert.match(clone.read('table/targets.tsv'), 'x86_64\tsource\t\t9.1-\n');
  assert.is(run('--remove', '9.1').status, 0);
  assert.is(clone.read('table/machines.tsv'), before);
});

test.run();
