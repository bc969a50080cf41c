// The paths in OLD's tree that the names in a patch are taken to mean.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { findSides } from '../../pairs.js';
import { editsOf } from '../edits.js';
import { command, FAN, FILES, renaming, ROOT } from './fixtures.js';

const SCHEMA_HUNK = `@@ -1 +1 @@\n-${command('spin')}+${command('oil')}`;
const PLAIN_HUNK = '@@ -1 +1 @@\n-"a"\n+"b"\n';
const diff = (from, to = from, hunk = SCHEMA_HUNK) => `--- ${from}\n+++ ${to}\n${hunk}`;

/** What each diff reads, with the other of its names if OLD has that too. */
function meant(patches, { files = FILES, old = '.', isRepository = false } = {}) {
  const sandbox = isRepository ? Sandbox.repository(files) : new Sandbox(files);
  const folder = new Sandbox(
    Object.fromEntries([patches].flat().map((text, index) => [`${index}.diff`, text])),
  );
  return sandbox.inside(() => {
    const { base, series } = findSides(old, folder.folder).patched;
    return editsOf(base, series.patches).map(({ from, to, rival }) =>
      [from ?? to, rival].filter(Boolean).join(' '),
    );
  });
}

test('of two names, the one that exists is meant, and the other is its rival only if that exists too', () => {
  const files = { ...FILES, 'qapi/next.json': '' };
  assert.equal(
    meant(
      [
        diff(`a/${FAN}`, 'b/qapi/next.json'),
        diff(`a/${FAN}`, 'b/qapi/lost.json'),
        diff('a/qapi/lost.json', `b/${FAN}`),
        diff('a/qapi/lost.json', 'b/qapi/gone.json'),
        diff(`a/${FAN}`, `b/${FAN}`),
      ],
      { files },
    ),
    [`qapi/next.json ${FAN}`, FAN, FAN, 'qapi/gone.json', FAN],
  );
});

test('a name exists from the patch that makes it, to the one that deletes or renames it', () => {
  const [NEXT, either] = ['qapi/next.json', diff(`a/${ROOT}`, `b/${FAN}`)];
  const last = (...patches) => meant(patches).at(-1);
  assert.is(last(either), `${FAN} ${ROOT}`);
  assert.is(last(diff(`a/${FAN}`, `b/${FAN}`), either), `${FAN} ${ROOT}`);
  assert.is(last(renaming(FAN, NEXT).replaceAll('rename', 'copy'), either), `${FAN} ${ROOT}`);
  assert.is(last(diff(`a/${FAN}`, '/dev/null'), either), ROOT);
  assert.is(last(renaming(FAN, NEXT), either), ROOT);
  assert.is(last(diff('/dev/null', `b/${NEXT}`), diff(`a/${ROOT}`, `b/${NEXT}`)), `${NEXT} ${ROOT}`);
  assert.is(last(diff(`a/${NEXT}`, `b/${NEXT}`), diff(`a/${ROOT}`, `b/${NEXT}`)), ROOT);
});

test('a name with no folder to cut keeps its last part', () => {
  assert.equal(meant(diff(`a/${FAN}`) + diff('README', 'README', PLAIN_HUNK)), [FAN, 'README']);
});

test('outside a repository, as many folders are cut as it takes', () => {
  for (const prefix of ['', 'a/', 'a/b/', 'a/b/c/']) assert.equal(meant(diff(prefix + FAN)), [FAN], prefix);
  assert.equal(meant(diff('a/b/fan.json'), { old: ROOT }), [FAN]);
});

test('in a repository, a path from the top is not cut until it meets another file', () => {
  const inRepository = { isRepository: true, old: 'HEAD:qapi' };
  assert.equal(meant(diff('a/tests/fan.json'), inRepository), ['tests/fan.json']);
  assert.equal(meant(diff(`/home/me/${FAN}`), inRepository), [FAN]);
  assert.equal(meant(diff('a/fan.json'), inRepository), [FAN]);
  assert.equal(meant(diff('a/lost.json'), { isRepository: true, old: `HEAD:${ROOT}` }), ['lost.json']);
});

test("a name starts at a root file's farthest folder that has it, and at a folder's nearest", () => {
  const files = { 'top/qapi/qapi-schema.json': '', 'top/qapi/fan.json': '', 'top/fan.json': '' };
  assert.equal(meant(diff('a/fan.json'), { files, old: 'top/qapi/qapi-schema.json' }), ['top/fan.json']);
  assert.equal(meant(diff('a/fan.json'), { files, old: 'top/qapi' }), ['top/qapi/fan.json']);
  assert.equal(meant(diff('a/lost.json'), { files, old: 'top/qapi' }), ['top/qapi/lost.json']);
});

test("only the diffs for schemas decide, going by their lines or by the root's ending", () => {
  const files = { ...FILES, 'api/main.qapi': '', 'api/more.qapi': '', 'api/other': '', 'b/notes.txt': '' };
  const deep = (name, hunk, old) => meant(diff(`a/b/${name}`, `a/b/${name}`, hunk), { files, old })[0];
  assert.equal(
    [
      deep('api/other', SCHEMA_HUNK),
      deep('api/other', PLAIN_HUNK),
      deep(FAN, PLAIN_HUNK),
      deep('api/more.qapi', PLAIN_HUNK, 'api/main.qapi'),
      deep('api/more.qapi', PLAIN_HUNK),
    ],
    ['api/other', 'b/api/other', FAN, 'api/more.qapi', 'b/api/more.qapi'],
  );
  assert.equal(meant(diff(`a/b/${FAN}.orig`, `a/b/${FAN}`, PLAIN_HUNK)), [FAN]);
});

test('a rename is placed by its source alone', () => {
  const files = { ...FILES, 'old/qapi/air.json': '' };
  assert.equal(meant(renaming(`old/${FAN}`, 'old/qapi/air.json'), { files }), [FAN]);
});

test('a patch with no schema keeps the way of the one before, and a series file has the first word', () => {
  assert.equal(meant([diff(`a/b/${FAN}`), diff('a/b/fan.c', 'a/b/fan.c', PLAIN_HUNK)]), [FAN, 'fan.c']);
  const sandbox = new Sandbox({ ...FILES, 'fan.json': '', 'p/series': 'a -p2\n', 'p/a': diff(`a/${FAN}`) });
  const { base, series } = sandbox.inside(() => findSides('.', 'p').patched);
  assert.is(sandbox.inside(() => editsOf(base, series.patches))[0].from, 'fan.json');
});

test.run();
