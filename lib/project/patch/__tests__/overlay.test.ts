// The files that patches leave, and the patch that wrote a name.
import { createHash } from 'node:crypto';
import { symlinkSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { refusal } from '../../../__tests__/support/schemas.js';
import { loadSchema } from '../../../index.js';
import { findSides } from '../../pairs.js';
import { applyBinary } from '../binary.js';
import { fileDiffsIn } from '../file-diffs.js';
import { command, DROP, FAN, FILES, header, OTHER, outcome, refused, ROOT } from './fixtures.js';

/** Looks at some patches on top of the small project. Their subjects are `1.diff` and so on. */
function seen(patches, look, files = {}) {
  const sandbox = new Sandbox();
  sandbox.within('old').write({ ...FILES, ...files });
  sandbox.within('p').write(Object.fromEntries(patches.map((text, index) => [`${index + 1}.diff`, text])));
  return sandbox.inside(() => look(findSides('old', 'p').patched));
}
const textAfter = (patches, path, files) =>
  seen(patches, (patched) => patched.after().tree.read(`old/${path}`), files).text ?? null;

const lines = (sign, text) => text.replace(/^(?=.)/gm, sign);
const count = (text) => text.split('\n').length - 1;
const made = (path, text) =>
  `diff --git a/${path} b/${path}\nnew file mode 100644\n--- /dev/null\n+++ b/${path}\n@@ -0,0 +1,${count(text)} @@\n${lines('+', text)}`;
const deleted = (path, text) =>
  `diff --git a/${path} b/${path}\ndeleted file mode 100644\n--- a/${path}\n+++ /dev/null\n@@ -1,${count(text)} +0,0 @@\n${lines('-', text)}`;
const rewritten = (path, old, text) =>
  `${header(path)}@@ -1,${count(old)} +1,${count(text)} @@\n${lines('-', old)}${lines('+', text)}`;
const move = (how, from, to) =>
  `diff --git a/${from} b/${to}\nsimilarity index 100%\n${how} from ${from}\n${how} to ${to}\n`;
const [A, B] = ['qapi/a.json', 'qapi/b.json'];
const TWO = { [A]: 'a\n', [B]: 'b\n' };

test('a folder lists the files that it has after so many patches', () => {
  const patches = [
    made(A, 'a\n') + made('far/c.json', 'c\n'),
    deleted(FAN, FILES[FAN]),
    move('rename', A, B),
    move('copy', B, A),
  ];
  const listed = (steps) =>
    seen(patches, (patched) => patched.after(steps).tree.filesBelow('old/qapi'))
      .map((path) => path.slice(4))
      .sort();
  assert.equal([0, 1, 2, 3, 4].map(listed), [
    [FAN, ROOT],
    [A, FAN, ROOT],
    [A, ROOT],
    [B, ROOT],
    [A, B, ROOT],
  ]);
});

test('a file may take the place of one that the same patch deletes or renames, and of an empty one', () => {
  for (const leaving of [deleted(B, 'b\n'), move('rename', B, 'qapi/c.json')]) {
    assert.is(textAfter([move('rename', A, B) + leaving], B, TWO), 'a\n');
    assert.is(textAfter([leaving, move('rename', A, B)], B, TWO), 'a\n');
  }
  assert.match(
    refusal(() => textAfter([move('rename', A, B), rewritten(B, 'a\n', 'c\n')], B, TWO)),
    'there already',
  );
  for (const staying of [move('copy', B, 'qapi/c.json'), rewritten(B, 'b\n', 'c\n')])
    assert.match(
      refusal(() => textAfter([staying + made(B, 'new\n')], B, TWO)),
      'there already',
    );
  assert.equal(
    [A, B].map((path) => textAfter([move('rename', A, B) + move('rename', B, A)], path, TWO)),
    ['b\n', 'a\n'],
  );
  assert.is(textAfter([made(A, 'a\n')], A, { [A]: '' }), 'a\n');
  assert.match(
    refusal(() => textAfter([made(A, 'a\n'), made(A, 'b\n')], A)),
    "'2.diff'",
  );
});

test('a file that is gone can be neither changed nor renamed, and one that the patch has just made can', () => {
  assert.match(
    refusal(() => textAfter([deleted(A, 'a\n'), rewritten(A, 'a\n', 'b\n')], A, TWO)),
    /'2.diff'.*a.json': no such file/,
  );
  assert.match(
    refusal(() => textAfter([move('rename', A, B)], B)),
    "'old/qapi/a.json': no such file",
  );
  assert.match(
    refusal(() => textAfter([deleted(A, 'a\n'), move('copy', A, 'qapi/c.json')], 'qapi/c.json', TWO)),
    'no such file',
  );
  assert.is(textAfter([made(A, 'a\n') + move('copy', A, B)], B), 'a\n');
});

test('a flaw in an earlier patch of a file is not hidden by a later one', () => {
  const binary = `diff --git a/${A} b/${A}\nindex 1..2\nBinary files a/${A} and b/${A} differ\n`;
  assert.match(
    refusal(() => textAfter([binary, rewritten(A, 'a\n', 'b\n')], A, TWO)),
    /'1.diff'.*git diff --binary/,
  );
});

test('the steps of a series are its patches that may touch a schema', () => {
  const patches = [
    OTHER,
    DROP,
    made('far/data.json', '{"plain": 1}\n'),
    made('far/other.json', command('far')),
    made('qapi/meson.build', 'x\n'),
    made('qapi/data.json', '{"plain": 1}\n'),
  ];
  const steps = seen(patches, (patched) => patched.stepsFor([loadSchema('old')]));
  assert.equal(
    steps.map(({ commit }) => commit.subject),
    ['2.diff', '4.diff', '6.diff'],
  );
});

test('a name was written by the patch that first had it in its line, where that is plain', () => {
  const writer = (patches, name = 'oil', line = 1, file = A) =>
    seen(patches, (patched) => patched.writerOf(name, { file: `old/${file}`, line, column: 1 }), {
      [B]: command('oil'),
    })?.subject ?? null;
  const [oil, edited] = [command('oil'), `${command('oil').trim()} # Edited\n`];
  const first = made(A, oil);
  assert.is(writer([OTHER, first]), '2.diff');
  assert.is(writer([first, rewritten(A, oil, edited)]), '1.diff');
  assert.is(writer([made(A, "'*oil': 'int'\n")]), '1.diff');
  assert.is(writer([made(A, command('fan')), rewritten(A, command('fan'), oil)]), '2.diff');
  assert.is(writer([deleted(B, oil), first]), '2.diff');
  for (const unsure of [
    writer([first], 'fan'),
    writer([first], 'oil', 2),
    writer([first], 'oil', 1, B),
    writer([DROP], 'spin', 1, FAN),
    writer([rewritten(B, oil, edited)], 'oil', 1, B),
    writer([first + deleted(B, oil)]),
    writer([made(A, oil + oil), rewritten(A, oil + oil, edited)]),
  ])
    assert.is(unsure, null);
});

test('a hunk beside a schema is for it by its ending, and a binary one by its name', () => {
  const files = { 'api/main.qapi': command('spin') };
  const patch = rewritten('more.qapi', '# a\n', '# b\n');
  assert.match(refused(patch, { old: 'api/main.qapi', beside: files }), 'no such file');
  assert.equal(outcome(patch.replaceAll('more', 'far/more'), { old: 'api/main.qapi', beside: files }), []);
  const binary = (path) =>
    `diff --git a/${path} b/${path}\nindex 1..2\nGIT binary patch\nliteral 0\nHcmV?d00001\n\n`;
  assert.match(refused(binary('far/fan.json')), 'no such file');
  assert.match(
    refused(move('rename', 'far/gone.json', 'far/air.json'), { old: `old/${ROOT}` }),
    'no such file',
  );
});

test('a summary is held against a diff only if that is sound', () => {
  const summary = (files, plus, minus) =>
    `Text\n---\n ${files} files changed, ${plus} insertions(+), ${minus} deletions(-)\n\n`;
  const doubts = (text) => fileDiffsIn(text).doubts.length;
  assert.equal(
    [
      [1, 1, 1],
      [2, 1, 1],
      [1, 2, 1],
      [1, 1, 2],
    ].map((counts) => doubts(summary(...counts) + OTHER)),
    [0, 1, 1, 1],
  );
  assert.is(doubts(summary(2, 9, 9) + OTHER.replace('+b\n', '')), 0);
  assert.is(doubts(summary(2, 9, 9)), 0);
  assert.is(
    doubts(`${summary(2, 1, 9) + OTHER}diff --git a/a b/a\ndeleted file mode 100644\nindex 1..0\n`),
    0,
  );
});

const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';

const idOf = (content, hash = 'sha1') =>
  createHash(hash).update(`blob ${content.length}\0`).update(content).digest('hex');

/** In lines of at most four bytes. */
function packed(content) {
  const bytes = deflateSync(content);
  return Array.from({ length: Math.ceil(bytes.length / 4) }, (_, index) => {
    const part = bytes.subarray(index * 4, index * 4 + 4);
    const value = Buffer.concat([part], 4).readUInt32BE();
    return (
      'ABCD'[part.length - 1] +
      [4, 3, 2, 1, 0].map((power) => DIGITS[Math.floor(value / 85 ** power) % 85]).join('')
    );
  });
}

test('a delta copies 64 KiB where it gives no size, and ids may be of either hash', () => {
  const old = Buffer.from(Array.from({ length: 0x10080 }, (_, index) => index % 251));
  const result = Buffer.concat([old.subarray(0, 0x10000), Buffer.from('ab'), old.subarray(0x102, 0x105)]);
  const delta = Buffer.from([0x80, 0x81, 0x04, 0x85, 0x80, 0x04, 0x80, 2, 97, 98, 0x93, 0x02, 0x01, 3]);
  for (const hash of ['sha1', 'sha256']) {
    const ids = [old, result].map((content) => idOf(content, hash));
    assert.ok(result.equals(applyBinary(old, { ids, lines: [`delta ${delta.length}`, ...packed(delta)] })));
  }
});

test('a plain diff makes its file only if its hunk starts from nothing', () => {
  const plain = (hunk) => `--- a/${A}\n+++ b/${A}\n${hunk}`;
  assert.is(textAfter([plain('@@ -0,0 +1 @@\n+a\n')], A), 'a\n');
  assert.match(
    refusal(() => textAfter([plain('@@ -1,0 +2 @@\n+a\n')], A)),
    'no such file',
  );
});

test('two diffs of one patch for one file apply in turn', () => {
  assert.is(textAfter([rewritten(A, 'a\n', 'b\n') + rewritten(A, 'b\n', 'c\n')], A, TWO), 'c\n');
});

const link = (path, target) =>
  `diff --git a/${path} b/${path}\nnew file mode 120000\n--- /dev/null\n+++ b/${path}\n@@ -0,0 +1 @@\n+${target}\n\\ No newline at end of file\n`;
const unlink = (path, target) =>
  `diff --git a/${path} b/${path}\ndeleted file mode 120000\n--- a/${path}\n+++ /dev/null\n@@ -1 +0,0 @@\n-${target}\n\\ No newline at end of file\n`;

test('a link that a patch makes gives its target under its own name, until a patch takes it away', () => {
  const LINK = 'qapi/link.json';
  const file = (patches, path = LINK) =>
    seen(patches, (patched) => patched.after().tree.read(`old/${path}`), TWO);
  const { path, text } = file([link(LINK, 'a.json')]);
  assert.equal([path, text], [`old/${LINK}`, 'a\n']);
  assert.match(file([link(LINK, 'lost.json')]).cause, 'no such file');
  assert.match(file([link(LINK, 'a.json'), unlink(LINK, 'a.json')]).cause, 'no such file');
  assert.is(file([link('now', 'qapi')], 'now/a.json').text, 'a\n');
  assert.match(file([link('now', 'qapi'), unlink('now', 'qapi')], 'now/a.json').cause, 'no such file');
  assert.is(
    file([link('now', 'qapi'), unlink('now', 'qapi') + made('now/a.json', 'c\n')], 'now/a.json').text,
    'c\n',
  );
});

test("a folder that was one of OLD's links is gone with it", () => {
  const sandbox = new Sandbox({ p: unlink('now', 'qapi') });
  sandbox.within('old').write({ ...FILES, ...TWO });
  symlinkSync('qapi', sandbox.path('old/now'));
  const file = sandbox.inside(() => findSides('old', 'p').patched.after().tree.read('old/now/a.json'));
  assert.match(file.cause, 'no such file');
});

test('a chain of 40 links is followed, and a longer one is not', () => {
  const chain = (length) =>
    Array.from({ length }, (_, index) =>
      link(`qapi/l${index}`, index + 1 < length ? `l${index + 1}` : 'a.json'),
    ).join('');
  assert.equal(
    [40, 41].map((length) => textAfter([chain(length)], 'qapi/l0', TWO)),
    ['a\n', null],
  );
});

test('a patch may change a file and then delete it, and a later deletion makes no room', () => {
  assert.is(textAfter([rewritten(A, 'a\n', 'c\n') + deleted(A, 'c\n')], A, TWO), null);
  assert.match(
    refusal(() => textAfter([made(A, 'c\n'), deleted(A, 'c\n')], A, TWO)),
    'there already',
  );
  assert.is(textAfter([move('rename', B, A) + deleted(A, 'a\n')], A, TWO), 'b\n');
});

test('a copy takes what the patches before left, and not what its own patch does', () => {
  const patches = [made(A, 'a\n'), rewritten(A, 'a\n', 'c\n') + move('copy', A, B)];
  assert.equal(
    [A, B].map((path) => textAfter(patches, path)),
    ['c\n', 'a\n'],
  );
});

test('a name is not blamed on a patch that takes it out elsewhere, among other lines', () => {
  const [oil, fan] = [command('oil'), command('fan')];
  const hunks = `${header(B)}@@ -1,2 +1 @@\n ${fan}-${oil}@@ -4 +3 @@\n-b\n+c\n`;
  const at = { file: `old/${A}`, line: 1, column: 1 };
  assert.is(
    seen([made(A, oil) + hunks], (patched) => patched.writerOf('oil', at), { [B]: `${fan}${oil}a\nb\n` }),
    null,
  );
});

test('a link, a deletion beside a schema and a file of another ending are steps too', () => {
  const files = {
    [ROOT]: "{ 'include': 'fan.json' }\n{ 'include': 'real/more' }\n",
    'qapi/real/more': '\n',
    [A]: '"a"\n',
  };
  const patches = [link('far/l', 'x'), OTHER, deleted(A, '"a"\n'), rewritten('qapi/real/more', '\n', ' \n')];
  const steps = seen(patches, (patched) => patched.stepsFor([loadSchema('old')]), files);
  assert.equal(
    steps.map(({ commit }) => commit.subject),
    ['1.diff', '3.diff', '4.diff'],
  );
});

test('a delta may give its sizes in any number of bytes', () => {
  const [old, result] = [Buffer.alloc(128, 'a'), Buffer.alloc(128, 'a').fill('b', 127)];
  const delta = Buffer.from([0x80, 0x01, 0x80, 0x01, 0x90, 127, 1, 98]);
  const ids = [old, result].map((content) => idOf(content));
  assert.equal(applyBinary(old, { ids, lines: ['delta 8', ...packed(delta)] }), result);
});

test('the diffs of one patch for one file apply in turn, also after an earlier patch', () => {
  assert.is(textAfter([made(A, 'a\n'), rewritten(A, 'a\n', 'b\n') + rewritten(A, 'b\n', 'c\n')], A), 'c\n');
  assert.is(textAfter([move('rename', A, B) + deleted(B, 'b\n')], B, TWO), 'a\n');
});

test("a patch reaches a file by its link's name and by its own, in the order of the series", () => {
  const patches = [
    rewritten(A, 'a\n', 'b\n'),
    rewritten('qapi/link.json', 'b\n', 'c\n'),
    rewritten(A, 'c\n', 'd\n'),
  ];
  const sandbox = new Sandbox({ p: patches.join('') });
  sandbox.within('old').write({ ...FILES, ...TWO });
  symlinkSync('a.json', sandbox.path('old/qapi/link.json'));
  const read = () => findSides('old', 'p').patched.after().tree.read('old/qapi/link.json');
  assert.is(sandbox.inside(read).text, 'd\n');
  sandbox.write({ p: rewritten(A, 'x\n', 'y\n') });
  assert.match(
    refusal(() => sandbox.inside(read)),
    "'old/qapi/link.json': the lines of the hunk",
  );
});

test('a delta that grows without end is damaged', () => {
  const old = Buffer.alloc(0x10000);
  const ids = [idOf(old), '1'];
  const delta = Buffer.concat([Buffer.from([1, 1]), Buffer.alloc(1 << 17, 0x80)]);
  assert.is(applyBinary(old, { ids, lines: ['delta 1', ...packed(delta)] }), 'its binary data is damaged');
});

test.run();
