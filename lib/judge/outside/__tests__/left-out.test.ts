import { utimesSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { check, checkAgainst, renderReport } from '../../../index.js';

const FILES = {
  'qapi/qapi-schema.json': "{ 'command': 'stop' }\n",
  'hw/a/b/fan.c': 'a\n',
  'tests/fan.c': 'a\n',
  'README.rst': 'a\n',
};
const [QEMU, ELSEWHERE] = [{ preset: 'qemu' }, { 'tests/fan.c': 'b\n', 'README.rst': 'b\n' }];
const named = ({ unchecked }) => unchecked.map(({ why }) => /touches (\S+),/.exec(why)?.[1] ?? why);

test('between revisions, the last line names what a changed file may have declared', () => {
  const project = Sandbox.repository(FILES, 'v1')
    .commit(ELSEWHERE, 'Test', 'v2')
    .commit({ 'hw/a/b/fan.c': null });
  const checked = (current, options) => project.inside(() => check('v1', current, options));
  assert.match(
    renderReport(checked('HEAD', QEMU)),
    /\nPASS: no change in what was checked\. .*Not checked: options, devices, machine types and CPU models\.\n$/,
  );
  assert.equal([checked('HEAD', QEMU), checked('v2', QEMU), checked('HEAD')].map(named), [
    ['hw/a/b/fan.c'],
    [],
    [],
  ]);
});

test("with no preset, QEMU's tree is known by its list of options", () => {
  const project = Sandbox.repository({ ...FILES, 'qemu-options.hx': 'a\n' }).commit({ VERSION: '1.0.0\n' });
  assert.equal(named(project.inside(() => check('HEAD^', 'HEAD'))), ['VERSION']);
});

test('of several changed files, one with devices is named, or else one of C', () => {
  const project = Sandbox.repository(FILES, 'v1');
  const after = (files) => named(project.commit(files).inside(() => check('v1', 'HEAD', QEMU)));
  assert.equal(after({ VERSION: '1.0.0\n', 'accel/tcg.c': 'a\n' }), ['accel/tcg.c']);
  assert.equal(after({ 'hw/a/b/fan.c': 'b\n' }), ['hw/a/b/fan.c']);
});

test('in the work tree and the index, a file counts by its content', () => {
  const project = Sandbox.repository(FILES).write(ELSEWHERE);
  const all = () =>
    project.inside(() =>
      [
        named(checkAgainst('main', QEMU)),
        named(check('main', '.', QEMU)),
        named(check('.', 'main', QEMU)),
        named(checkAgainst('main', { ...QEMU, staged: true })),
      ].flat(),
    );
  utimesSync(project.path('hw/a/b/fan.c'), 1, 1);
  assert.equal(all(), []);
  project.write({ 'hw/a/b/fan.c': 'b\n' });
  assert.is(all().length, 3);
  project.git('add', '-A');
  assert.equal(all(), Array(4).fill('hw/a/b/fan.c'));
});

test('a patch counts by the files that it names, whether it applies or not', () => {
  const project = Sandbox.repository(FILES);
  const touched = (path, old = 'main', prefix = 'a/') => {
    project.write({ p: `--- ${prefix}${path}\n+++ ${prefix}${path}\n@@ -1 +1 @@\n-z\n+b\n` });
    return named(project.inside(() => check(old, 'p', QEMU)));
  };
  for (const old of ['main', '.', 'qapi/qapi-schema.json'])
    for (const prefix of ['a/', '']) assert.equal(touched('hw/a/b/fan.c', old, prefix), ['hw/a/b/fan.c']);
  assert.equal(touched('tests/fan.c'), []);
});

test('two folders are compared, and large ones are not taken for equal', () => {
  const between = (common, changes) => {
    const sandbox = new Sandbox();
    sandbox.within('old').write(common);
    sandbox.within('new').write({ ...common, ...changes });
    return named(sandbox.inside(() => check('old', 'new', QEMU)));
  };
  assert.equal(between(FILES, ELSEWHERE), []);
  assert.equal(between(FILES, { 'hw/a/b/fan.c': 'b\n' }), ['hw/a/b/fan.c']);
  assert.equal(between(FILES, { 'hw/Kconfig': 'b\n' }), ['hw/Kconfig']);
  const many = Object.fromEntries(Array.from({ length: 101 }, (_, index) => [`hw/${index}.c`, '']));
  assert.match(between({ ...FILES, ...many }, {})[0], 'may differ');
});

test.run();
