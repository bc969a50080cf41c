// Which file of OLD a hunk reaches, and what comes of one that reaches none.
import { symlinkSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { linesOf, refusal } from '../../../__tests__/support/schemas.js';
import { check } from '../../../index.js';
import {
  command,
  DROP,
  DROP_HUNK,
  DROPPED,
  FAN,
  FILES,
  header,
  include,
  OTHER,
  outcome,
  refused,
  renaming,
  ROOT,
} from './fixtures.js';

const plain = (from, to, hunk = DROP_HUNK) => `--- ${from}\n+++ ${to}\n${hunk}`;
const DUMP = JSON.stringify([
  { name: 'hum', 'meta-type': 'command', 'arg-type': '0', 'ret-type': '0' },
  { name: '0', 'meta-type': 'object', members: [] },
]);

test('a hunk for a schema is refused by a dump, and by a root under another name', () => {
  // With the patch's own file in sight, and without it.
  for (const around of [{}, FILES]) {
    const beside = {
      ...around,
      'dump.json': DUMP,
      'old.json': FILES[FAN],
      'copy/qapi-schema.json': FILES[FAN],
    };
    assert.match(refused(DROP, { old: 'dump.json', beside }), 'OLD is a dump');
    for (const old of ['old.json', 'copy'])
      assert.match(refused(DROP, { old, beside }), around === FILES ? 'seems to be a copy' : 'no such file');
    for (const old of ['dump.json', 'old.json'])
      assert.equal(
        outcome(`${OTHER}${header('package.json')}@@ -1 +1 @@\n-"it's"\n+"b"\n`, { old, beside }).filter(
          (line) => /patch/.test(line),
        ),
        [],
      );
  }
  const text = DROP.replaceAll('.json', '.qapi');
  assert.match(refused(text, { old: 'old.json', beside: { 'old.json': FILES[FAN] } }), 'no such file');
  assert.equal(outcome(DROP.replaceAll('fan.json', 'manual.rst')), []);
});

test('a file that OLD lacks may be made and then changed, but not changed after its mode', () => {
  const made = (from) =>
    plain(from, 'b/qga/new.json', `@@ -0,0 +1,2 @@\n+${command('spin')}+${command('hum')}`);
  const mode = 'diff --git a/qga/new.json b/qga/new.json\nold mode 100644\nnew mode 100755\n';
  const change = header('qga/new.json') + DROP_HUNK;
  for (const patch of [mode, made('/dev/null') + change, made('a/qga/new.json') + change])
    assert.equal(outcome(patch), []);
  assert.match(refused(mode + change), "'old/qga/new.json': no such file");
});

test('a hunk for a schema is refused by standard input', () => {
  const { status, stderr } = new Sandbox({ ...FILES, p: DROP }).run('check - p', { input: FILES[FAN] });
  assert.equal([status, /OLD is standard input/.test(stderr)], [2, true]);
});

test('a hunk for another schema beside OLD is named, and one within OLD is passed over', () => {
  const files = { ...FILES, 'qga/agent.json': command('ping') + command('spin') };
  const patch = `${header('qga/agent.json')}@@ -1,2 +1 @@\n-${command('ping')} ${command('spin')}`;
  for (const old of ['old/qapi', `old/${ROOT}`])
    assert.equal(outcome(patch, { old, files }), [
      'old/qga/agent.json: the patch at p:1 changes it, and it is no part of OLD',
    ]);
  assert.equal(outcome(patch, { files }), []);
});

test('in a repository, names are from the top, or quoted, or absolute', () => {
  const repository = Sandbox.repository({ ...FILES, 'é "x"/qapi-schema.json': FILES[FAN] });
  const run = (patch, old = 'HEAD') =>
    linesOf(repository.inside(() => check(old, new Sandbox({ patch }).path('patch'), { verify: false })));
  const quoted = (side) => `"${side}/\\303\\251 \\"x\\"/qapi-schema.json"`;
  assert.equal(run(plain(quoted('a'), quoted('b')), 'HEAD:é "x"'), DROPPED);
  assert.equal(run(plain(`/home/me/old/${FAN}`, `/home/me/new/${FAN}`)), DROPPED);
  assert.equal(run(header('fan.json') + DROP_HUNK, 'HEAD:qapi'), DROPPED);
  for (const path of ['fan.json', `vendor/deep/${FAN}`])
    assert.match(
      refusal(() => run(header(path) + DROP_HUNK)),
      `'HEAD:${path}': no such file`,
    );
});

test('of two names, the one that OLD has is meant', () => {
  const edited = { 'old.json': FILES[FAN], 'new.json': command('spin') };
  assert.equal(outcome(plain('old.json', 'new.json'), { old: 'old.json', beside: edited }), DROPPED);
  const files = { ...FILES, [`${FAN}.new`]: '', [`${FAN}.orig`]: '', 'qapi/next.json': command('spin') };
  for (const [from, to] of [
    [FAN, `${FAN}.new`],
    [`${FAN}.orig`, FAN],
    [`${FAN}   2020-01-01 10:00:00`, 'elsewhere.json'],
  ])
    assert.equal(outcome(plain(`a/${from}`, `b/${to}`), { files }), DROPPED);
  assert.match(refused(plain(`a/${FAN}`, 'b/qapi/next.json'), { files }), `it names 'old/${FAN}' too`);
});

test("a series file's -p decides between two files", () => {
  const files = { ...FILES, 'fan.json': FILES[FAN] };
  assert.equal(outcome({ series: 'a -p0\n', a: plain(FAN, FAN) }, { files }), DROPPED);
});

test('a file is made only where there is none, and deleted only as a whole', () => {
  const both = `@@ -1,2 +0,0 @@\n-${command('spin')}-${command('hum')}`;
  const made = `@@ -0,0 +1 @@\n+${command('oil')}`;
  const included = `${header(ROOT)}@@ -1 +1,2 @@\n ${include('fan.json')}+${include('oil.json')}`;
  for (const from of ['/dev/null', 'a/qapi/oil.json'])
    assert.equal(outcome(plain(from, 'b/qapi/oil.json', made) + included), ['command-added oil oil']);
  assert.match(refused(header('qapi/oil.json') + made), 'no such file');
  assert.equal(outcome(header(FAN) + made), ['command-added oil oil']);
  for (const from of ['/dev/null', `a/${FAN}\t1969-12-31 19:00:00.000000000 -0500`])
    assert.match(refused(plain(from, `b/${FAN}`, made)), 'it makes a file that is there already');
  assert.match(
    refused(plain(`a/${FAN}`, `b/${FAN}\t1970-01-01 00:00:00 +0000`, both)),
    /fan.json.*no such file/,
  );
  assert.match(
    refused(plain(`a/${FAN}`, '/dev/null', `@@ -1 +0,0 @@\n-${command('spin')}`)),
    'more lines than it shows',
  );
});

test('a copy leaves its source, a rename does not, and both take it as it was before the patch', () => {
  const move = (how, from = FAN, to = 'qapi/air.json') =>
    `diff --git a/${from} b/${to}\nsimilarity index 100%\n${how} from ${from}\n${how} to ${to}\n`;
  const root = `${header(ROOT)}@@ -1 +1 @@\n-${include('fan.json')}+${include('air.json')}`;
  assert.equal(outcome(move('copy')), []);
  assert.match(refused(move('rename')), /fan.json.*no such file/);
  assert.equal(outcome(DROP + move('copy') + root), []);
  assert.equal(outcome({ '1.diff': DROP, '2.diff': move('rename') + root }), DROPPED);
  assert.match(refused(move('copy', ROOT, FAN)), 'it makes a file that is there already');
  assert.match(refused(move('rename', 'qapi/gone.json')), "'old/qapi/gone.json': no such file");
  assert.equal(outcome(move('rename', 'lib/gone.json', 'lib/air.json')), [
    'old/lib/gone.json: the patch at p:1 changes it, and OLD has no such file',
  ]);
});

test('links are followed, as OLD has them and as a patch leaves them', () => {
  const files = {
    [ROOT]: include('now/fan.json'),
    'qapi/one/fan.json': FILES[FAN],
    'qapi/two/fan.json': command('spin'),
  };
  const linked = (...links) => ({
    files,
    prepare: (sandbox) =>
      links.forEach(([name, target]) => symlinkSync(target, sandbox.path(`old/qapi/${name}`))),
  });
  const relink = (name, target) =>
    `diff --git a/qapi/${name} b/qapi/${name}\nindex 1234567..89abcde 120000\n--- a/qapi/${name}\n+++ b/qapi/${name}\n` +
    `@@ -1 +1 @@\n-one\n\\ No newline at end of file\n+${target}\n\\ No newline at end of file\n`;
  const direct = linked(['now', 'one']);
  assert.equal(outcome(header('qapi/one/fan.json') + DROP_HUNK, direct), DROPPED);
  assert.equal(outcome(relink('now', 'two'), direct), DROPPED);
  assert.match(refused(relink('now', 'now'), direct), 'form a loop');
  assert.match(refused(relink('now', '/two'), direct), 'a link to an absolute path');
  assert.match(
    outcome(relink('then', 'two'), linked(['now', 'then'], ['then', 'one']))[0],
    'changes this link',
  );
});

test('a diff of a kind that cannot be applied is refused if it is for a schema', () => {
  for (const [diff, cause] of [
    [
      `diff --git a/${FAN} b/${FAN}\nindex 1..2\nBinary files a/${FAN} and b/${FAN} differ\n`,
      'git diff --binary',
    ],
    [`Binary files a/${FAN} and b/${FAN} differ\n`, 'diff -au'],
    [`diff -r a/${FAN} b/${FAN}\n2d1\n< x\n`, 'diff -au'],
    [`*** a/${FAN}\n--- b/${FAN}\n***************\n`, 'context diff'],
    ['Only in a/qapi: fan.json\n', 'diff -N'],
    ['Only in a: qapi\n', 'diff -N'],
    [plain(`a/${FAN}`, `b/${FAN}`, '@@@ -1 -1 +1 @@@\n'), 'no hunk of a unified diff'],
    [`diff --git a/${FAN} b/${FAN}\nindex 1..2\n`, 'no hunk of a unified diff'],
    [
      `${header(FAN)}@@ -1 +1 @@\n ${command('spin')}\nlost\n${DROP_HUNK}`,
      'other text stands before the hunk',
    ],
    [`${OTHER}a header that was mangled\n${DROP_HUNK}`, 'other text stands before the hunk'],
    [
      `diff --git a/qapi b/qapi\nindex 1..2 160000\n${plain('a/qapi', 'b/qapi', '@@ -1 +1 @@\n-a\n+b\n')}`,
      'submodule',
    ],
  ]) {
    assert.match(refused(diff + OTHER), cause);
    if (!diff.includes('@@ -1,2') && !/@@@|1\.\.2\n$/.test(diff))
      assert.equal(outcome(diff.replace(/qapi|json/g, 'doc') + OTHER), [], diff);
  }
});

test('a hunk fits a file with other line ends, a byte-order mark or another encoding', () => {
  const text = `# é\n${FILES[FAN]}`;
  const patch = `${header(FAN)}@@ -1,3 +1,2 @@\n # é\n ${command('spin')}-${command('hum')}`;
  for (const content of [
    text.replaceAll('\n', '\r\n'),
    `\ufeff${text}`,
    text.trimEnd(),
    Buffer.from(text, 'latin1'),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
  ])
    assert.equal(outcome(patch, { files: { ...FILES, [FAN]: content } }), DROPPED);
  assert.equal(outcome(patch.replace('#', '\ufeff#'), { files: { ...FILES, [FAN]: text } }), DROPPED);
});

test('what follows a CR within a line of a hunk is applied too', () => {
  const patch = `${header(FAN)}@@ -2 +2,2 @@\n ${command('hum')}+# Text\r${command('oil')}`;
  assert.equal(outcome(patch), ['command-added oil oil']);
});

test('a binary patch applies to the very file that it was made from', () => {
  const text = (...names) =>
    Buffer.from(`\ufeff${'# Text.\n'.repeat(50)}${names.map(command).join('')}`, 'utf16le');
  const files = { ...FILES, [FAN]: text('spin', 'hum') };
  const patch = `${Sandbox.repository(files)
    .write({ [FAN]: text('spin') })
    .git('diff', '--binary')}\n\n`;
  assert.match(patch, /^delta /m);
  assert.equal(outcome(patch, { files }), DROPPED);
  assert.match(refused(patch), 'a binary patch for another version');
  assert.match(
    refused(patch.replace(/(delta \d+\n.)..../, '$1!!!!'), { files }),
    'its binary data is damaged',
  );
  assert.match(refused(patch.replace(/\.\.\w{4}/, '..ffff'), { files }), 'its binary data is damaged');
});

test('a damaged diff is refused by the name of a schema alone, and a binary one beside a schema too', () => {
  assert.match(
    refused(`${header('far/fan.json')}@@ -1 +1 @@\n-"a"\n+"b"\n+"c"\n${OTHER}`),
    'does not have the lines',
  );
  assert.match(refused(`Binary files a/qapi/lost.json and b/qapi/lost.json differ\n${OTHER}`), 'diff -au');
});

test('a new file, or a link, that no schema reads is passed over', () => {
  const made = `@@ -0,0 +1 @@\n+${command('oil')}`;
  assert.equal(outcome(plain('/dev/null', 'b/qapi/oil.json', made)), []);
  const link = (from, mode) =>
    `diff --git a/qapi/l.json b/qapi/l.json\n${mode} 120000\n${plain(from, 'b/qapi/l.json', '@@ -0,0 +1 @@\n+fan.json\n')}`;
  assert.equal(outcome(link('/dev/null', 'new file mode') + link('a/qapi/l.json', 'index 1..2')), []);
  assert.equal(outcome(link('a/qapi/l.json', 'index 1..2')), []);
});

test('a schema that is renamed and then changed is read, wherever its root lies', () => {
  const root = `${header(ROOT)}@@ -1 +1 @@\n-${include('fan.json')}+${include('air.json')}`;
  const patches = {
    '1.diff': renaming(FAN, 'qapi/air.json') + root,
    '2.diff': header('qapi/air.json') + DROP_HUNK,
  };
  assert.equal(outcome(patches, { old: `old/${ROOT}` }), DROPPED);
  const files = { ...FILES, 'far/a.json': FILES[FAN].replace('spin', 'a') };
  const aside = {
    '1.diff': renaming('far/a.json', 'far/b.json'),
    '2.diff': header('far/b.json') + DROP_HUNK,
  };
  assert.equal(outcome(aside, { files }), []);
});

test('a hunk for a root with no ending is for a schema if it lies beside it', () => {
  const beside = { 'api/main': command('spin') };
  assert.match(
    refused(renaming('lost.json', 'air.json'), {
      old: 'api/main',
      beside,
    }),
    'no such file',
  );
});

test('a module that a patch renames away, or into its place, was read', () => {
  const root = (from, to) => `${header(ROOT)}@@ -1 +1 @@\n-${from}+${to}`;
  const old = `old/${ROOT}`;
  assert.equal(
    outcome(renaming(FAN, 'far/fan.json') + root(include('fan.json'), command('spin')), { old }),
    DROPPED,
  );
  const files = { ...FILES, 'far/air.json': command('spin') };
  assert.equal(
    outcome(renaming('far/air.json', 'qapi/air.json') + root(include('fan.json'), include('air.json')), {
      old,
      files,
    }),
    DROPPED,
  );
});

test.run();
