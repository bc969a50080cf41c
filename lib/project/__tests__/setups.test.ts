// Set-ups in which a side could be taken for empty, or for another than was meant.

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../__tests__/support/sandbox.js';
import { linesOf, refusal } from '../../__tests__/support/schemas.js';
import { audit, check, checkAgainst, loadConfig, renderReport } from '../../index.js';

const [ROOT, AGENT] = ['qapi/qapi-schema.json', 'qga/qapi-schema.json'];
const commands = (...names) => names.map((name) => `{ 'command': '${name}' }\n`).join('');
const START = { [ROOT]: commands('spin', 'stop'), [AGENT]: commands('ping', 'sync') };
const rooted = (...schemas) => ({ 'qapi-compat.json': JSON.stringify({ schemas }) });
const BOTH = rooted(ROOT, AGENT);

const compared = (place, old, current, more) =>
  place.inside(() => check(old, current, { config: loadConfig(), ...more }));
const against = (place, target, more) =>
  place.inside(() => checkAgainst(target, { config: loadConfig(), ...more }));
const refused = (job, cause) => assert.match(refusal(job), cause);

test('a side that has none of its roots is refused', () => {
  const repository = Sandbox.repository({ ...START, ...BOTH });
  repository.within('empty');
  refused(() => compared(repository, 'empty', '.'), 'OLD has none of its roots');
  refused(() => compared(repository, 'HEAD', 'empty'), 'NEW has none of its roots');
  refused(() => compared(repository, 'HEAD:qapi/qapi-shema.json', '.'), 'no such file');
  refused(() => compared(repository, 'HEAD:gone', '.'), 'no such file');
});

test('a root that is nowhere is refused, also from a configuration in another folder', () => {
  const repository = Sandbox.repository({ ...START, 'ci/c.json': BOTH['qapi-compat.json'] });
  for (const current of ['HEAD', '.'])
    refused(
      () => compared(repository, 'HEAD', current, { config: loadConfig(repository.path('ci/c.json')) }),
      /^qapi-compat: neither 'HEAD:ci\/qapi/,
    );
  repository.write(rooted(ROOT, 'qga/qapi-shema.json'));
  refused(() => compared(repository, 'HEAD', 'HEAD'), "neither 'HEAD:qga/qapi-shema.json'");
  refused(
    () => repository.inside(() => audit(undefined, { config: loadConfig() })),
    "'qga/qapi-shema.json' does not exist",
  );
});

test('two folders that have nothing to do with the configuration are compared, and that is said', () => {
  const files = {
    'api.json': commands('own'),
    'a/qapi-schema.json': commands('hum'),
    'b/qapi-schema.json': commands('whirr'),
  };
  const { verdict, unchecked } = compared(new Sandbox({ ...files, ...rooted('api.json') }), 'a', 'b');
  assert.equal([verdict, unchecked.map(({ what }) => what)], ['fail', ['the configured roots']]);
});

test('a root that moved is not taken for a new one', () => {
  for (const others of [[], [AGENT]]) {
    const repository = Sandbox.repository({ ...START, ...rooted(ROOT, ...others) });
    repository.write({
      [ROOT]: null,
      'api/main.json': commands('spin'),
      ...rooted('api/main.json', ...others),
    });
    refused(
      () => against(repository, 'HEAD'),
      others.length ? `seems to be 'HEAD:${ROOT}'` : 'OLD has none of its roots',
    );
  }
});

test('a root that is really new is compared with an empty one, in every commit of a series', () => {
  const repository = Sandbox.repository({ [ROOT]: START[ROOT] }, 'v1.0.0')
    .commit({ [ROOT]: commands('spin', 'stop', 'hum') })
    .commit({ [AGENT]: commands('ping'), ...BOTH });
  for (const eachCommit of [false, true]) {
    const report = against(repository, 'v1.0.0', { eachCommit });
    assert.equal(linesOf(report), ['command-added hum hum', 'command-added ping ping']);
    for (const format of ['text', 'markdown', 'html', 'github', 'gitlab', 'junit', 'sarif'])
      assert.match(renderReport(report, format), 'is taken as empty', format);
  }
});

test('a subfolder beside the whole project is refused, and beside its like is compared', () => {
  for (const config of [{}, BOTH]) {
    const repository = Sandbox.repository({ ...START, ...config }).write({ [AGENT]: commands('ping') });
    refused(
      () => compared(repository.within('qga'), 'HEAD', '.'),
      /different schemas|only some of the project's roots/,
    );
    refused(() => compared(repository, 'HEAD', AGENT), `name 'HEAD:${AGENT}'`);
    assert.equal(linesOf(compared(repository.within('qga'), 'HEAD:qga', '.')), ['command-removed sync sync']);
  }
});

test('a baseline that the repository keeps can be compared with a revision', () => {
  const repository = Sandbox.repository({ ...START, 'base/qapi-schema.json': commands('spin', 'hum') });
  assert.equal(linesOf(compared(repository, 'base', 'HEAD')), [
    'command-removed hum hum',
    'command-added stop stop',
  ]);
});

test('a sparse checkout and a submodule are refused', () => {
  const sparse = Sandbox.repository({ ...START, ...BOTH });
  sparse.git('sparse-checkout', 'set', 'qapi');
  refused(() => against(sparse, 'HEAD'), 'sparse checkout');
  refused(() => compared(sparse, '.', 'HEAD'), 'sparse checkout');
  assert.equal(against(sparse, 'HEAD', { staged: true }).findings, []);

  const top = Sandbox.repository({ [AGENT]: START[AGENT] });
  top.git(
    '-c',
    'protocol.file.allow=always',
    'submodule',
    'add',
    '-q',
    Sandbox.repository(START).folder,
    'emu',
  );
  top.commit(rooted(AGENT, `emu/${ROOT}`)).write({ [`emu/${ROOT}`]: commands('spin') });
  refused(() => against(top, 'HEAD'), "'emu' is a submodule");
  refused(() => against(top, 'HEAD', { path: 'emu' }), "'emu' is a submodule");
  const hook = { GIT_DIR: top.path('.git'), GIT_INDEX_FILE: top.path('.git/index') };
  assert.is(top.within('emu').inside(() => checkAgainst('HEAD'), hook).verdict, 'fail');
});

test('a root that differs and was not checked is named, in the last line too', () => {
  const tool = { 'tool/qapi-schema.json': `{ 'include': '../${AGENT}' }` };
  const repository = Sandbox.repository({ ...START, ...tool });
  assert.equal(compared(repository, 'HEAD', '.').unchecked, []);
  repository.commit({ [AGENT]: commands('ping') });
  for (const report of [
    compared(repository, 'HEAD~', 'HEAD'),
    compared(repository, 'HEAD~', '.'),
    against(repository, 'HEAD~'),
  ]) {
    assert.equal(
      report.unchecked.map(({ what }) => what),
      [AGENT, 'tool/qapi-schema.json'],
    );
    assert.match(
      renderReport(report),
      /\nPASS: no change in what was checked\..* Not checked: qga\/qapi-schema.json; tool.*\n$/,
    );
    for (const format of ['markdown', 'html', 'github', 'gitlab', 'junit', 'sarif'])
      assert.match(renderReport(report, format), AGENT, format);
  }
});

test('what is staged counts, with the staged configuration', () => {
  const repository = Sandbox.repository({ ...START, ...BOTH }).write({ [AGENT]: commands('ping') });
  repository.git('add', AGENT);
  const waivers = [{ rule: 'command-removed', entity: 'sync', name: 'sync', reason: 'Not staged.' }];
  repository.write({ ...START, 'qapi-compat.json': JSON.stringify({ schemas: [AGENT], waivers }) });
  assert.equal(
    ['', ' --staged'].map((flag) => repository.run(`check --against HEAD${flag}`).status),
    [0, 1],
  );
});

test('in a bare repository, HEAD is the revision', () => {
  const bare = new Sandbox();
  bare.git(
    'clone',
    '-q',
    '--bare',
    Sandbox.repository(START).commit({ [ROOT]: commands('spin') }).folder,
    '.',
  );
  assert.equal(linesOf(compared(bare, 'HEAD~', 'HEAD')), ['command-removed stop stop']);
  const elsewhere = new Sandbox().inside(() => check('HEAD~', 'HEAD'), { GIT_DIR: bare.folder });
  assert.equal(linesOf(elsewhere), ['command-removed stop stop']);
});

test("git's advice is one readable line", () => {
  const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' };
  refused(
    () => Sandbox.repository(START).inside(() => checkAgainst('HEAD'), env),
    /^[^\n\\]*safe\.directory[^\n\\]*$/,
  );
});

test('a blobless clone fetches the files of a check together', () => {
  const modules = (text) =>
    Object.fromEntries([...'abcdef'].map((name) => [`qapi/${name}.json`, commands(name + text)]));
  const root = [...'abcdef'].map((name) => `{ 'include': '${name}.json' }\n`).join('');
  const origin = Sandbox.repository({ [ROOT]: root, ...modules('1') }).commit(modules('2'));
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const clone = new Sandbox();
  clone.git('clone', '-q', '--no-checkout', '--filter=blob:none', `file://${origin.folder}`, '.');
  const log = clone.path('trace');
  assert.is(clone.inside(() => check('HEAD~', 'HEAD'), { GIT_TRACE: log }).findings.length, 12);
  assert.is(clone.read('trace').match(/built-in: git fetch/g).length, 1);
});

test.run();
