import { chmodSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { doc, refusal } from '../../../__tests__/support/schemas.js';
import { memorySource } from '../../../base/tree.js';
import { analyse } from '../../../language/ir/analyse.js';
import { withText } from '../encoding.js';
import { assertSameWire } from '../same-wire.js';

const FILES = {
  'root.json': `{ 'include': 'part.json' }\n${doc('@set_it:', '', 'A. B. C', 'D. E')}{ 'command': 'set_it', 'data': { 'part': 'Part' } }\n`,
  'part.json': "{ 'union': 'Part', 'data': { 'n': 'int' } }\n",
};
const contentsOf = (place) => Object.fromEntries(Object.keys(FILES).map((name) => [name, place.read(name)]));

test('lint ends with a count for each kind, and what --fix mends', () => {
  const place = new Sandbox({ ...FILES, 'part.json': `${FILES['part.json']}{ 'event': 'Late' }\n` });
  const { status, stdout } = place.run('lint root.json');
  assert.is(status, 1);
  assert.is(
    stdout,
    `
Kind                Errors  --fix mends
doc-sentence-space  2       2
name-case           2       1
simple-union        1       1
doc-undescribed     1       1

6 errors. lint --fix mends 5, and keeps the wire as it is; --diff shows how.
`,
  );
  assert.equal(place.json('lint root.json').kinds[1], { code: 'name-case', errors: 2, fixable: 1 });
  assert.match(place.run('lint root.json --diff').stderr, '1 error would be left');
  const fixed = place.run('lint root.json --fix');
  assert.is(fixed.status, 1);
  assert.match(fixed.stderr, "'Late'");
});

test('--diff writes nothing, and its patch gives what --fix does', () => {
  const [patched, fixed] = [Sandbox.repository(FILES), new Sandbox(FILES)];
  const diff = patched.run('lint root.json --diff');
  assert.equal([diff.status, contentsOf(patched)], [1, FILES]);
  patched.write({ patch: diff.stdout }).git('apply', 'patch');
  const { status, stdout } = fixed.run('lint root.json --fix');
  assert.equal([status, contentsOf(fixed)], [0, contentsOf(patched)]);
  assert.match(
    stdout,
    /^Rewrote 2 files\.[^]*root\.json:\d+:1: set_it does not describe @part\n[^]*part\.json:\d+:1: q_obj_int_wrapper is now IntWrapper\n$/,
  );
  assert.equal(patched.json('check HEAD:root.json root.json').findings, []);
  assert.equal(fixed.run('lint root.json --diff'), {
    status: 0,
    stdout: '',
    stderr: 'There is nothing to rewrite.\n',
  });
});

test('a file that two roots share is rewritten once', () => {
  const place = new Sandbox({
    ...FILES,
    'sub/other.json': "{ 'include': '../part.json' }\n{ 'struct': 'IntWrapper', 'data': {} }\n",
  });
  const { verdict, rewritten } = place.json('lint root.json sub/other.json --fix');
  assert.equal([verdict, rewritten.sort()], ['pass', ['part.json', 'root.json']]);
  assert.equal(place.read('part.json').match(/'struct': '\w+'/g), ["'struct': 'IntWrapper2'"]);
});

test('nothing is written if a file is read-only, or the wire is unclear', () => {
  const locked = new Sandbox(FILES);
  chmodSync(locked.path('part.json'), 0o444);
  const broken = { ...FILES, 'part.json': "{ 'union': 'Part', 'data': { 'n': 'Gone' } }\n" };
  for (const [place, files, cause] of [
    [locked, FILES, "cannot edit 'part.json': it is read-only"],
    [new Sandbox(broken), broken, "unknown type 'Gone'"],
  ]) {
    const { status, stderr } = place.run('lint root.json --fix');
    assert.equal([status, contentsOf(place)], [2, files]);
    assert.match(stderr, cause);
  }
});

test('a revision, a patch or standard input is never written over the files', () => {
  const place = Sandbox.repository(FILES).commit({ 'part.json': `# Parts\n${FILES['part.json']}` });
  place.write({ 'more.patch': `${place.git('diff', 'HEAD~')}\n` });
  for (const argument of ['HEAD:root.json', 'HEAD~:root.json+more.patch', '-']) {
    const { status, stderr } = place.run(['lint', '--fix', argument], { input: FILES['part.json'] });
    assert.is(status, 2, argument);
    assert.match(stderr, 'only files on disk');
  }
  assert.is(place.git('diff'), '');
});

test('any change of the wire is refused, also in one build or in a type that no command reaches', () => {
  const read = (text) => analyse(memorySource({ 'a.json': text }));
  const fan = (member) => `{ 'struct': 'Fan', 'data': { ${member} } }`;
  for (const other of [
    "'*rpm': 'int'",
    "'rpm': 'int', '*more': 'int'",
    "'rpm': { 'type': 'int', 'if': 'A' }",
    "'rpm': 'Gone'",
  ])
    assert.match(
      refusal(() => assertSameWire(read(fan("'rpm': 'int'")), read(fan(other)))),
      'nothing was changed',
    );
});

test('a file keeps its encoding, its mark and the end of each line', () => {
  const [old, current] = ['# é\r\n# a\n# b\r\n', '# é\r\n# né\r\n# a\n# b\r\n'];
  for (const [mark, encoding] of [
    ['', 'utf8'],
    ['\ufeff', 'utf8'],
    ['', 'latin1'],
    ['\ufeff', 'utf16le'],
  ])
    assert.equal(
      withText(Buffer.from(mark + old, encoding), current.replaceAll('\r', '')),
      Buffer.from(mark + current, encoding),
    );
});

test.run();
