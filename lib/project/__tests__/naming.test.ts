// Every way of naming the same two trees gives the same verdict.
import { cpSync, symlinkSync } from 'node:fs';
import { posix } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pick } from '../../__tests__/random/model.js';
import { forAll } from '../../__tests__/random/seeded.js';
import { Sandbox } from '../../__tests__/support/sandbox.js';
import { linesOf } from '../../__tests__/support/schemas.js';
import { check, checkAgainst, loadConfig } from '../../index.js';

const commands = (...names) => names.map((name) => `{ 'command': '${name}' }\n`).join('');
const ROOTS = ['qapi/qapi-schema.json', 'qga/qapi-schema.json', 'tool/qapi/qapi-schema.json'];

/** Three roots, two of which share a module, in some folder of a repository; and a branch that may remove a command. */
function project(dice) {
  const [home, configured] = [pick(dice, ['.', 'vendor/emu']), pick(dice, ['.', 'ci'])];
  const at = (path) => posix.join(home, path);
  const texts = {
    'qapi/fan.json': commands('fan', 'fan-more'),
    [ROOTS[0]]: `{ 'include': 'fan.json' }\n${commands('own', 'own-more')}`,
    [ROOTS[1]]: commands('agent', 'agent-more'),
    [ROOTS[2]]: `{ 'include': '../../qapi/fan.json' }\n${commands('tool', 'tool-more')}`,
  };
  const config = at(`${configured}/qapi-compat.json`);
  const repository = Sandbox.repository({
    ...Object.fromEntries(Object.entries(texts).map(([path, text]) => [at(path), text])),
    [config]: JSON.stringify({ schemas: ROOTS.map((root) => posix.relative(configured, root)) }),
  });
  const copy = new Sandbox();
  cpSync(repository.folder, copy.folder, { recursive: true, filter: (path) => !path.endsWith('.git') });
  const victim = pick(dice, [...Object.keys(texts), null]);
  const name = victim && /'(\w+-more)'/.exec(texts[victim])[1];
  repository.git('checkout', '-q', '-b', 'topic');
  repository.commit(victim ? { [at(victim)]: texts[victim].replace(commands(name), '') } : {});
  return { repository, copy, at, config, expected: name ? [`command-removed ${name} ${name}`] : [] };
}

test('from any folder, through links, in a linked work tree and inside a hook', () => {
  forAll(12, (dice) => {
    const { repository, copy, at, config, expected } = project(dice);
    const [linked, links] = [new Sandbox(), new Sandbox()];
    repository.git('worktree', 'add', '-q', '--detach', linked.folder, 'topic');
    for (let round = 0; round < 6; round++) {
      const tree = pick(dice, [repository, linked]);
      const place = tree.within(pick(dice, ['.', at('.'), at('qga'), at('tool/qapi'), 'docs/deep']));
      const link = links.path(`link-${round}`);
      symlinkSync(tree.folder, link);
      const top = pick(dice, [tree.folder, posix.relative(place.folder, tree.folder) || '.', link]);
      const gitFolder = tree.git('rev-parse', '--absolute-git-dir');
      const env = pick(dice, [
        {},
        { GIT_DIR: gitFolder, GIT_INDEX_FILE: `${gitFolder}/index` },
        { GIT_DIR: '.git' },
      ]);
      const isCopyOfHome = !config.includes('ci/') && dice(2);
      const old = pick(dice, [
        'main',
        'HEAD~1',
        `main:${at('.') === '.' ? '' : at('.')}`,
        copy.path(isCopyOfHome ? at('.') : '.'),
      ]);
      const current = pick(dice, ['HEAD', top, `${top}/${at('.')}`]);
      const flags = { eachCommit: dice(2) === 1, staged: dice(2) === 1, path: pick(dice, [undefined, top]) };
      const story = JSON.stringify({ in: place.folder, config, env, old, current, flags });
      place.inside(() => {
        const options = { config: loadConfig(`${top}/${config}`), verify: false };
        assert.equal(linesOf(check(old, current, options)), expected, story);
        assert.equal(linesOf(checkAgainst('main', { ...options, ...flags })), expected, story);
      }, env);
    }
  });
});

test('a root may be named through a link, and its includes still lead out of its real folder', () => {
  const { repository, at } = project((sides) => (sides === 5 ? 0 : sides - 1));
  symlinkSync(at('tool/qapi'), repository.path('short'));
  const expected = ['command-removed fan-more fan-more'];
  repository.inside(() => {
    assert.equal(linesOf(checkAgainst('main', { path: 'short' })), expected);
    assert.equal(linesOf(check(`main:${at('tool')}`, 'short/qapi-schema.json')), expected);
  });
});

test.run();
