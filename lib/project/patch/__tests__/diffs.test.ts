// The reading of a diff's text, and the placing of its hunks.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { withLineFeeds } from '../byte-text.js';
import { seemsSchema } from '../edits.js';
import { fileDiffsIn } from '../file-diffs.js';
import { applyHunks, linesOf, textOf } from '../hunks.js';
import { mailsIn } from '../mail.js';
import { header, mail } from './fixtures.js';

const HUNK = '@@ -1 +1 @@\n-a\n+b\n';
const git = (...lines) => `diff --git a/x b/x\n${lines.map((line) => `${line}\n`).join('')}`;

function read(text) {
  const { diffs, doubts, isCut } = fileDiffsIn(text);
  const told = diffs.map(({ from, to, move, kind, hunks, flaw, isDamaged }) =>
    [`${from} ${to}`, move, kind !== 'file' && kind, hunks.length, isDamaged && 'damaged', flaw]
      .filter(Boolean)
      .join(' '),
  );
  return [...told, ...doubts, ...(isCut ? ['cut'] : [])].join('; ');
}
const NO_HUNK = 'damaged it has no hunk of a unified diff';

for (const [form, text, expected] of [
  ['an empty new file', git('new file mode 100644', 'index 0000000..e69de29'), 'null a/x'],
  ['an empty new file with no index', git('new file mode 100644'), 'null a/x'],
  [
    'a new file without its lines',
    git('new file mode 100644', 'index 0000000..1234567'),
    `null a/x ${NO_HUNK}; cut`,
  ],
  [
    'an emptied file without its lines',
    git('index 1234567..e69de29', '', 'more', 'text'),
    `a/x a/x ${NO_HUNK}`,
  ],
  ['a deletion without its lines', git('deleted file mode 100644', 'index 1234567..0000000'), 'a/x null'],
  ['a deletion with no index', git('deleted file mode 120000'), 'a/x null link'],
  [
    'the deletion of a binary file',
    git('deleted file mode 100644', 'Binary files a/x and /dev/null differ'),
    'a/x null',
  ],
  ['a new mode', git('old mode 100644', 'new mode 100755'), 'a/x a/x'],
  ['half a new mode', git('old mode 100644'), `a/x a/x ${NO_HUNK}; cut`],
  ['a rename', 'diff --git a/x y b/z\nrename old x y\nrename new z\n', 'a/x y a/z rename'],
  [
    'a copy with a hunk',
    `diff --git i/x w/y\ncopy from x\ncopy to y\n--- i/x\n+++ w/y\n${HUNK}`,
    'a/x a/y copy 1',
  ],
  ['half a rename', 'diff --git a/x b/y\nrename from x\n', `a/x null rename ${NO_HUNK}; cut`],
  ['the other half', 'diff --git a/x b/y\nrename to y\n', `null a/y rename ${NO_HUNK}; cut`],
  [
    'a header with two names',
    'diff --git a/x b/y\nold mode 100644\nnew mode 100755\n',
    'has a diff whose file has no readable name',
  ],
  ['prefixes of two depths', `diff --git a/b/x c/x\n--- a/b/x\n+++ c/x\n${HUNK}`, 'a/b/x c/x 1'],
  ['no prefix', `diff --git d/x d/x\n--- d/x\n+++ d/x\n${HUNK}`, 'a/d/x a/d/x 1'],
  ['a new file by its sides', `${git('--- /dev/null', '+++ b/x')}@@ -0,0 +1 @@\n+a\n`, 'null a/x 1'],
  ['a deletion by its sides', `${git('--- a/x', '+++ /dev/null')}@@ -1 +0,0 @@\n-a\n`, 'a/x null 1'],
  ['a binary patch without data', git('index 1..2', 'GIT binary patch', 'literal 5'), 'a/x a/x; cut'],
  [
    'a binary patch that ends the text',
    git('index 1..2', 'GIT binary patch', 'literal 5', 'Aaaaaa'),
    'a/x a/x',
  ],
  [
    'a damaged binary patch before more',
    git('index 1..2', 'GIT binary patch', 'literal 5', '', 'text'),
    'a/x a/x',
  ],
  [
    'a header in a message',
    `${git('is what it printed.', 'Twice.', '---')}${header('y')}${HUNK}`,
    'a/y a/y 1',
  ],
  [
    'a header before a signature',
    `${header('y')}${HUNK}${git('-- ')}`,
    'a/y a/y 1; has a diff that is indented, quoted or damaged',
  ],
  ['two sides and no more', '--- a/x\n+++ b/x\n', `a/x b/x ${NO_HUNK}; cut`],
  ['one side before a hunk', `--- a/x\n+-+ b/x\n${HUNK}`, 'has a diff that is indented, quoted or damaged'],
  [
    'the other side before a hunk',
    `-+- a/x\n+++ b/x\n${HUNK}`,
    'has a diff that is indented, quoted or damaged',
  ],
  [
    'a hunk after a diff without one',
    `${git('old mode 1', 'new mode 2', 'text')}${HUNK}`,
    'a/x a/x; has a diff that is indented, quoted or damaged',
  ],
  [
    'a hunk that lacks an old line',
    `${header('x')}@@ -1,2 +1 @@\n-a\n+b\ntext\n`,
    'a/x a/x 1 damaged the hunk @@ -1,2 +1 @@ does not have the lines that it counts',
  ],
  [
    'a change after the last context',
    `${header('x')}${HUNK} c\n d\n-e\n`,
    'a/x a/x 1 damaged the hunk @@ -1 +1 @@ does not have the lines that it counts',
  ],
  ['an indented line after a hunk', `${header('x')}${HUNK} Thanks.\n`, 'a/x a/x 1'],
  ['a second message', `${header('x')}${HUNK}Next.\n---\n${header('y')}${HUNK}`, 'a/x a/x 1; a/y a/y 1'],
  [
    'a message with no diff below',
    'Only in a: x\n---\n',
    'a/x a/x only one side of the diff had this file; make it with diff -N',
  ],
  ['stars that start no diff', '*** BLURB HERE ***\ntext\n--- and so on\n', ''],
  ['a command that starts no diff', 'diff -r a/x b/x\ntext\n', ''],
  [
    'a summary of deletions that are not shown',
    `---\n 1 file changed, 9 deletions(-)\n\n${git('deleted file mode 100644')}`,
    'a/x null',
  ],
  [
    'a summary of more deletions',
    `---\n 2 files changed, 9 deletions(-)\n\n${git('old mode 1', 'new mode 2', 'diff --git a/y b/y', '--- a/y', '+++ /dev/null')}@@ -1 +0,0 @@\n-a\n`,
    'a/x a/x; a/y null 1; has fewer changes than its summary counts',
  ],
  ['a summary alone', '---\n 1 file changed\n', ''],
])
  test(form, () => assert.is(read(text), expected));

/** A letter is a line. */
function applied(file, ...hunks) {
  const text = hunks.map((hunk) =>
    hunk.replace(/(.*) @@(.*)/, (_, at, body) => `@@ ${at} @@\n${body.replace(/../g, '$&\n')}`),
  );
  const lines = linesOf(file.replace(/./g, '$&\n'), null);
  const result = applyHunks(lines, fileDiffsIn(header('x') + text.join('')).diffs[0].hunks, 0);
  return 'heading' in result ? null : textOf(lines).replaceAll('\n', '');
}

test('a hunk goes to the nearest place, and to the later of two', () => {
  assert.is(applied('abxxab', '-2,2 +2,3 @@ a+N b'), 'aNbxxab');
  assert.is(applied('abxxab', '-3,2 +3,3 @@ a+N b'), 'abxxaNb');
  assert.is(applied('abxxxx', '-9,2 +9,3 @@ a+N b'), 'aNbxxxx');
  assert.is(applied('xxxxab', '-1,2 +1,3 @@ a+N b'), 'xxxxaNb');
  assert.is(applied('a', '-1,2 +1,3 @@ a+N b'), null);
});

test('a hunk with no context on one side goes to that edge, if it fits there', () => {
  assert.is(applied('xaxa', '-2 +2,2 @@ a+N'), 'xaxaN');
  assert.is(applied('xaxax', '-2 +2,2 @@ a+N'), 'xaNxax');
  assert.is(applied('axax', '-1 +3,2 @@+N a'), 'Naxax');
  assert.is(applied('axax', '-3 +3,2 @@+N a'), 'axNax');
  assert.is(applied('aaaa', '-2 +2 @@-a+N'), 'aNaa');
  assert.is(applied('abab', '-2,0 +3 @@+N', '-3 +3,0 @@-a'), 'abNb');
});

test('a hunk does not take the lines that an earlier one of its diff has patched', () => {
  assert.is(applied('axxxb', '-1 +1 @@-a+b', '-2 +2 @@-b+c'), 'bxxxc');
});

test('an exact match is taken before a nearer one with another line end', () => {
  const lines = linesOf('a\r\nx\na\nx', null);
  applyHunks(
    lines,
    fileDiffsIn(`${header('x')}@@ -1 +1 @@\n-a\n+b\n@@ -4 +4,2 @@\n x\n+c\n`).diffs[0].hunks,
    0,
  );
  assert.is(textOf(lines), 'a\r\nx\nc\nb\nx');
  const short = linesOf('x', null);
  applyHunks(short, fileDiffsIn(`${header('x')}@@ -1 +1,2 @@\n x\n+c\n`).diffs[0].hunks, 0);
  assert.is(textOf(short), 'x\nc\n');
});

test('the first line tells how a patch ends its lines', () => {
  assert.equal(['a\rb\r', 'a\rb\n', 'a\r\nb\r\r\n', 'a\nb\r\nc\rd\n'].map(withLineFeeds), [
    'a\nb\n',
    'a\nb\n',
    'a\nb\r\n',
    'a\nb\r\nc\rd\n',
  ]);
});

test('a diff is for a schema by its name and its lines', () => {
  const seems = ([from, to, ...lines]) => seemsSchema({ from, to, hunks: [{ lines }] });
  const DEFINITION = "+{ 'command': 'a' }";
  const yes = [
    ['a.json', null, ' "a"', '+# "b"'],
    [null, 'a.json', ' }'],
    ['a.qapi', 'a.qapi', ' x', DEFINITION],
  ];
  const no = [
    ['a.json', 'a.json', ' {', '+"it\'s"'],
    ['a.rst', null, DEFINITION],
    ['a.qapi', 'a.qapi', '+# x'],
  ];
  assert.equal([yes.map(seems), no.map(seems)], [yes.map(() => true), no.map(() => false)]);
});

test('a subject says where its mail stands', () => {
  const told = (subject) => {
    const [{ isReply, place, ...rest }] = mailsIn(mail(subject, ''));
    return [rest.subject, isReply, place && Object.values(place).join()];
  };
  assert.equal(
    [
      '[PATCH v2 03/12] Go  1/2 ',
      'AW: [list] [RFC 1/2] Go',
      '[PATCH] Re: Go',
      '[re: 1/2] Go',
      '[PATCH for-9.1/2] Go',
    ].map(told),
    [
      ['Go 1/2', false, '2,3,12'],
      ['AW: [list] [RFC 1/2] Go', true, '1,1,2'],
      ['Go', false, null],
      ['Go', false, '1,1,2'],
      ['Go', false, null],
    ],
  );
  const id = '1'.repeat(40);
  const mails = mailsIn(
    `\n\n${mail('A', 'x').replace('me', id)}${mail('B', '', 'Subject: C\n').replace('me', '0'.repeat(40))}`,
  );
  assert.equal(
    mails.map(({ commit, subject, line }) => [commit, subject, line]),
    [
      [id, 'A', 3],
      ['', 'B', 8],
    ],
  );
});

test('two lines of a message that look like the names of a diff are none', () => {
  assert.is(read('--- before\n+++ after\nwas the idea.\n'), '');
});

test('a summary is not held against several diffs of which one is damaged', () => {
  const text = `---\n 3 files changed\n\n${header('x')}${HUNK}${header('y')}${HUNK}+c\n`;
  assert.equal(fileDiffsIn(text).doubts, []);
});

test('an exact match on the first line is taken before a nearer one with another line end', () => {
  const lines = linesOf('a\na\r\n', null);
  applyHunks(lines, fileDiffsIn(`${header('x')}@@ -2 +2 @@\n-a\n+b\n`).diffs[0].hunks, 0);
  assert.is(textOf(lines), 'b\na\r\n');
  assert.is(withLineFeeds('\na\rb\n'), '\na\rb\n');
});

test('a note on a line end that follows no line ends the hunk', () => {
  assert.match(
    read(`${header('x')}@@ -1 +1 @@\n\\ No newline at end of file\n-a\n+b\n`),
    'does not have the lines that it counts',
  );
});

test.run();
