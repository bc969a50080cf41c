import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { OWN_BUNDLES } from '../../cli/bundle.js';
import { PROJECT, Sandbox } from '../../lib/__tests__/support/sandbox.js';

test('check on sources does not read the table', () => {
  const sandbox = new Sandbox({ 'old.json': "{ 'command': 'a' }", 'new.json': "{ 'command': 'b' }" });
  cpSync(join(PROJECT, 'dist'), sandbox.path('dist'), {
    recursive: true,
    filter: (path) => !/(?:facts|types)$/.test(path),
  });
  const run = (...args) => sandbox.spawn(process.execPath, ['dist/qapi-compat.cjs', 'check', ...args]);
  assert.is(run('old.json', 'new.json').status, 1);
  assert.match(run('qemu@9.1', 'qemu@9.2').stderr, /cannot read the timeline's/);
});

// One other character makes Node decode the whole bundle, and keep it at twice the size. Write it as \uXXXX in a pattern.
test('the bundles of the commands are ASCII', () => {
  for (const name of ['cli', ...OWN_BUNDLES]) {
    const text = readFileSync(join(PROJECT, `dist/${name}.js`), 'utf8');
    const at = text.search(/\P{ASCII}/u);
    assert.is(at, -1, `${name}.js has ${text.slice(at - 20, at + 20)}`);
  }
});

test('each library that the package depends on has its notice in dist/', () => {
  const read = (path) => readFileSync(join(PROJECT, path), 'utf8');
  const names = Object.keys(JSON.parse(read('package.json')).dependencies);
  for (const name of [...names.filter((each) => !each.startsWith('@types/')), 'yargs-parser', 'yaml'])
    assert.match(read('dist/NOTICES'), new RegExp(`^${name} [\\d.]+\n\n(?:(?!----).*\n)*.*Copyright`, 'm'));
});

test.run();
