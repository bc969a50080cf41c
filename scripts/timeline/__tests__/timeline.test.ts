import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { captureText } from '../../../lib/__tests__/support/captures.js';
import { PROJECT, Sandbox } from '../../../lib/__tests__/support/sandbox.js';
import { refusal } from '../../../lib/__tests__/support/schemas.js';
import { tableOfTexts } from '../../../lib/__tests__/support/timeline.js';
import { inventoryOf } from '../inventory.js';
import { measure } from '../measure.js';
import { EMPTY_TABLE, withRelease } from '../merge.js';
import { capture, TREE } from './tree.js';

function measured(changes = {}, text = capture()) {
  const inventory = inventoryOf(new Sandbox({ 'a.qmp': text }).path('a.qmp'));
  return measure(new Map(Object.entries({ ...TREE, ...changes })), [inventory]).measured;
}
const linesOf = (file) =>
  [
    ...new Set(
      measured()
        .find((each) => each.file === file)
        .facts.map((fact) => fact.join('|')),
    ),
  ].sort();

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
  assert.match(
    refusal(() => measured({ 'qemu-options.hx': `${TREE['qemu-options.hx']}DEF("new", 0)` })),
    /3 of 4 options/,
  );
  assert.match(
    refusal(() => measured({ 'hmp-commands.hx': 'COMMAND("ring")' })),
    /0 of 0 monitor commands/,
  );
});

test('shared properties go to the parent, and of a description only its values stay', () => {
  assert.equal(
    linesOf('properties').filter((line) => /^(?:toy|fan|lamp)\|/.test(line)),
    ['fan|speed|uint8||', 'fan|turbo|unknown||', 'toy|colour|str|"red"|red,green'],
  );
});

test('what another build of the target would have is added from the source', () => {
  assert.equal(
    linesOf('types').filter((line) => line.includes('source')),
    [
      'cloud-machine|machine|machine|source,unasked',
      'host-cpu|device|cpu|creatable,source,unasked',
      'hvf-accel|accelerator|accel|source,unasked',
      'kvm-accel|accelerator|accel|source,unasked',
      'rare-part|device|toy|source,unasked',
      'rare-toy|device|toy|creatable,source,unasked',
    ],
  );
  assert.equal(linesOf('machines'), ['cloud||', 'pc-9.0||', 'pc|pc-9.0|']);
  assert.equal(linesOf('parameters'), ['rtc|base|string', 'rtc|drift|boolean']);
  assert.equal(linesOf('elsewhere'), ['device|tape', 'machine|mainframe']);
});

test('a capture must fit the release, and have the other types', () => {
  assert.match(
    refusal(() => measured({}, capture({ version: '8.2.0' }))),
    /is from 8.2, not from 9.0/,
  );
  assert.match(
    refusal(() => measured({}, capture({ target: 'ppc64' }))),
    /and not ppc64/,
  );
  assert.match(
    refusal(() => measured({}, captureText())),
    /capture --objects/,
  );
  assert.match(
    refusal(() => measured({ VERSION: '9.0.50' })),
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

test('the script reads a clone, and writes nothing if a target is left out', () => {
  const clone = Sandbox.repository(TREE, 'v9.0.0');
  clone.commit({ VERSION: '9.1.0\n' }, 'Release', 'v9.1.0');
  clone.write({ 'a.qmp': capture() });
  const script = [join(PROJECT, 'node_modules/tsx/dist/cli.mjs'), join(PROJECT, 'scripts/timeline/main.ts')];
  const run = (...args) => clone.spawn(process.execPath, [...script, '--table', 'table', '.', ...args]);
  assert.equal([run('v8.0.0').status, existsSync(clone.path('table'))], [2, false]);
  assert.is(run('v9.0.0', 'a.qmp').status, 0);
  assert.match(clone.read('table/machines.tsv'), 'pc\tpc-9.0\t\tx86_64:9.0-\n');
  const { status, stderr } = run('v9.1.0');
  assert.equal(
    [status, /needs a capture of x86_64/.test(stderr), clone.read('table/releases.tsv').includes('9.1')],
    [2, true, false],
  );
});

test.run();
