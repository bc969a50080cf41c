// `check` in git repositories.
import { symlinkSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../lib/__tests__/support/sandbox.js';
import { linesOf } from '../../lib/__tests__/support/schemas.js';

const [ROOT, FAN] = ['qapi/qapi-schema.json', 'qapi/fan.json'];
const fan = (data, name = 'Fan') =>
  `{ 'command': 'add', 'data': '${name}' }\n{ 'struct': '${name}', 'data': { ${data} } }\n`;
const RPM = "'*rpm': 'int'";
const DEPRECATED = "'*rpm': { 'type': 'int', 'features': [ 'deprecated' ] }";
const START = { [ROOT]: "{ 'include': 'fan.json' }\n", [FAN]: fan(RPM) };
const REMOVED = ['send-member-removed rpm add.arguments.rpm'];

function expectError({ status, stdout, stderr }, cause) {
  assert.match(stderr, cause);
  assert.equal([status, stdout], [2, '']);
}

/** A repository whose branch `topic` removes the argument, while `main` has gone on. */
function diverged() {
  const repository = Sandbox.repository(START, 'v1.0.0');
  repository.git('branch', 'topic');
  repository.commit({ [FAN]: fan(`${RPM}, '*hum': 'int'`) });
  repository.git('checkout', '-q', 'topic');
  return repository.commit({ [FAN]: fan('') });
}

function cloneOf(repository, ...options) {
  const clone = new Sandbox();
  clone.git('clone', '-q', ...options, `file://${repository.folder}`, '.');
  return clone;
}

test('a clean tree passes, and a deleted argument fails at its line', () => {
  const repository = Sandbox.repository(START);
  assert.is(repository.run('check --against HEAD').status, 0);
  const { status, stdout } = repository.write({ [FAN]: fan('') }).run('check --against HEAD');
  assert.is(status, 1);
  assert.match(stdout, "qapi/fan.json:2:30: argument 'rpm' was removed");
});

test('the merge base counts, from a subfolder, a linked work tree and a detached head', () => {
  const repository = diverged();
  const linked = new Sandbox();
  repository.git('worktree', 'add', '-q', '--detach', linked.folder, 'topic');
  for (const place of [repository, repository.within('docs/deep'), repository.within('qapi'), linked])
    assert.equal(linesOf(place.json('check --against main')), REMOVED);
});

test('a side may be REV or REV:PATH', () => {
  const repository = diverged();
  for (const sides of ['v1.0.0 topic', `HEAD~1:${ROOT} HEAD:qapi`, 'v1.0.0:qapi/ .'])
    assert.equal(linesOf(repository.json(`check ${sides}`)), REMOVED);
  assert.equal(linesOf(repository.within('qapi').json('check v1.0.0:./fan.json fan.json')), REMOVED);
  expectError(repository.run('check v1.0.0:gone.json .'), "cannot read 'v1.0.0:gone.json': no such file");
});

test('a branch that only the remote has will do', () => {
  assert.equal(linesOf(cloneOf(diverged()).json('check --against main')), REMOVED);
});

test('a shallow clone is told what to fetch, and that works', () => {
  const origin = diverged();
  for (const clone of [cloneOf(origin, '--depth=1'), cloneOf(origin, '--depth=1', '--no-single-branch')]) {
    const outcome = clone.run('check --against origin/main');
    expectError(outcome, 'this clone is shallow');
    clone.git(.../run 'git ([^']*)'/.exec(outcome.stderr)[1].split(' '));
    assert.equal(linesOf(clone.json('check --against origin/main')), REMOVED);
  }
});

test('a revision is never taken for an option', () => {
  const repository = Sandbox.repository(START);
  expectError(repository.run('check --against=--output=made'), "there is no revision '--output=made'");
  assert.is(repository.git('status', '--porcelain'), '');
});

test('an include cannot leave the repository', () => {
  const outside = new Sandbox({ 'other.json': 'private' }).path('other.json');
  const relative = `../../${outside.split('/').slice(-2).join('/')}`;
  for (const path of [outside, relative, 'link.json']) {
    const repository = Sandbox.repository(START).write({ [ROOT]: `{ 'include': '${path}' }` });
    symlinkSync(outside, repository.path('qapi/link.json'));
    expectError(repository.run('check --against HEAD'), 'outside the repository');
    expectError(repository.commit({}).run('check HEAD~1 HEAD'), 'outside the repository');
  }
});

test('what is deprecated may go after two releases', () => {
  const repository = Sandbox.repository(START, 'v2.11.0');
  const removal = () => repository.write({ [FAN]: fan('') }).json('check --against HEAD');
  repository.commit({ [FAN]: fan(DEPRECATED) });
  assert.match(removal().findings[0].grace, 'no release has had it deprecated yet');
  repository.commit({ [FAN]: fan(DEPRECATED) }, 'Release', 'v2.12.0').commit({}, 'Stable', 'v2.12.1');
  assert.equal(linesOf(removal()), REMOVED);
  assert.match(removal().findings[0].grace, 'deprecated only in v2.12.0');
  assert.is(
    repository.write({ 'once.json': '{"graceReleases": 1}' }).run('check --against HEAD --config once.json')
      .status,
    0,
  );
  repository.commit({ [FAN]: fan(DEPRECATED, 'Blower') }, 'Release', 'v3.0.0');
  assert.equal(linesOf(removal()), [`${REMOVED[0]} (deprecated)`]);
});

test('without tags, the report says that the grace was not checked', () => {
  const repository = Sandbox.repository({ ...START, [FAN]: fan(DEPRECATED) }).write({ [FAN]: fan('') });
  const { verdict, notes } = repository.json('check --against HEAD');
  assert.is(verdict, 'pass');
  assert.match(notes.join(), 'was not checked');
});

test('--each-commit names the commit, also of a break that is taken back', () => {
  const repository = Sandbox.repository(START, 'v1.0.0')
    .commit({ [FAN]: fan("'*draft': 'int'") }, 'Swap')
    .commit({ 'README.md': '' }, 'Unrelated')
    .commit({ [FAN]: fan(RPM) }, 'Swap back')
    .commit({ [FAN]: fan(`${RPM}, '*hum': 'int'`) }, 'Add hum');
  assert.is(repository.run('check --against v1.0.0').status, 0);
  const { verdict, findings } = repository.json('check --against v1.0.0 --each-commit');
  assert.is(verdict, 'fail');
  assert.equal(
    findings.map(({ name, commit, undoneBy }) => [name, commit.subject, undoneBy?.subject]),
    [
      ['rpm', 'Swap', 'Swap back'],
      ['hum', 'Add hum', undefined],
    ],
  );
});

test('--each-commit follows a finding whose commands change', () => {
  const types = "{ 'struct': 'With', 'data': { '*rpm': 'int' } }\n{ 'struct': 'Without', 'data': {} }\n";
  const blame = (features, ...steps) => {
    const version = ([add, set]) => ({
      [ROOT]: `${types}{ 'command': 'add', 'data': '${add}', 'features': ${features.add ?? '[]'} }
        { 'command': 'set', 'data': '${set}', 'features': ${features.set ?? '[]'} }`,
    });
    const repository = Sandbox.repository(version(['With', 'With']), 'v1.0.0');
    steps.forEach((step, index) => repository.commit(version(step), `${index + 1}`));
    return repository
      .json('check --against v1.0.0 --each-commit')
      .findings.map(({ fails, uses, commit, undoneBy }) =>
        [fails ? 'fails' : 'passes', uses.map(({ entity }) => entity), commit.subject, undoneBy?.subject]
          .join(' ')
          .trim(),
      );
  };
  const [both, onlyAdd, onlySet] = [
    ['Without', 'Without'],
    ['Without', 'With'],
    ['With', 'Without'],
  ];
  for (const [some, kept, other] of [
    [onlyAdd, 'add', 'set'],
    [onlySet, 'set', 'add'],
  ]) {
    const unstable = { [kept]: "[ 'unstable' ]" };
    assert.equal(blame({}, some, both), ['fails add,set 1']);
    assert.equal(blame({}, both, some), [`fails ${other} 1 2`, `fails ${kept} 1`]);
    assert.equal(blame(unstable, some, both), ['fails add,set 2']);
    assert.equal(blame(unstable, both, some), ['fails add,set 1 2', `passes ${kept} 1`]);
  }
});

test('--each-commit fails a break that a later commit leaves to some builds only', () => {
  const repository = Sandbox.repository(START, 'v1.0.0')
    .commit({ [FAN]: fan('') }, 'Remove')
    .commit({ [FAN]: fan("'*rpm': { 'type': 'int', 'if': 'CONFIG_RPM' }") }, 'Guard');
  const { findings } = repository.json('check --against v1.0.0 --each-commit --conditional warn');
  assert.equal(
    findings.map(({ fails, undoneBy }) => [fails, undoneBy?.subject]),
    [
      [true, 'Guard'],
      [false, undefined],
    ],
  );
});

test('--each-commit lets a later major version cover a break', () => {
  const config = JSON.stringify({ versioning: 'semver' });
  const repository = Sandbox.repository({ ...START, VERSION: '1.0.0', 'qapi-compat.json': config }, 'v1.0.0')
    .commit({ [FAN]: fan('') }, 'Remove')
    .commit({ VERSION: '2.0.0' }, 'Bump');
  const { verdict, findings } = repository.json('check --against v1.0.0 --each-commit');
  assert.equal([verdict, findings.map(({ commit }) => commit.subject)], ['pass', ['Remove']]);
});

test('--each-commit follows merges', () => {
  const repository = Sandbox.repository(START, 'v1.0.0');
  repository.git('branch', 'side');
  repository.commit({ [FAN]: fan('') }, 'Remove rpm').git('checkout', '-q', 'side');
  repository
    .commit({ [ROOT]: `${START[ROOT]}{ 'command': 'oil' }\n` }, 'Add oil')
    .git('merge', '-q', '--no-edit', 'main');
  repository.write({ [FAN]: fan("'*hum': 'int'") });
  assert.equal(
    repository
      .json('check --against v1.0.0 --each-commit')
      .findings.map(({ name, commit, undoneBy }) => [name, commit?.subject, undoneBy]),
    [
      ['rpm', 'Remove rpm', undefined],
      ['oil', 'Add oil', undefined],
      ['hum', undefined, undefined],
    ],
  );
});

test('one run covers all the configured roots', () => {
  const agent = (name) => ({ 'qga/qapi-schema.json': `{ 'command': '${name}' }` });
  const repository = Sandbox.repository({ ...START, ...agent('ping') }).write({
    [FAN]: fan(''),
    ...agent('pong'),
  });
  assert.is(repository.json('check --against HEAD').unchecked[0].what, 'qga/qapi-schema.json');
  repository.write({ 'qapi-compat.json': JSON.stringify({ schemas: [ROOT, 'qga/qapi-schema.json'] }) });
  assert.equal(linesOf(repository.within('qga').json('check --against HEAD')), [
    'command-removed ping ping',
    ...REMOVED,
    'command-added pong pong',
  ]);
});

test('--waive makes a waiver that survives a rename and a move', () => {
  const repository = Sandbox.repository(START).write({ [FAN]: fan('') });
  assert.is(repository.run(['check', '--against', 'HEAD', '--waive', 'It never worked.']).status, 0);
  assert.is(JSON.parse(repository.read('qapi-compat.json')).configVersion, 1);
  repository.commit({ [FAN]: null, [ROOT]: `\n${fan(RPM, 'Blower')}` }).write({ [ROOT]: fan('', 'Turbine') });
  const { verdict, findings } = repository.json('check --against HEAD');
  assert.equal([verdict, findings[0].waiver], ['pass', 'It never worked.']);
});

test('under semver, tags give the versions', () => {
  const repository = Sandbox.repository(
    { ...START, 'qapi-compat.json': '{"versioning": "semver"}' },
    'v1.2.0',
  );
  repository.commit({ [FAN]: fan('') }, 'Remove', 'v1.3.0').commit({}, 'Release', 'v2.0.0');
  assert.match(
    repository.run('check v1.2.0 v1.3.0').stdout,
    'need a major version, and 1.2.0 to 1.3.0 is not one',
  );
  assert.equal(
    ['v1.3.0', 'v2.0.0'].map((tag) => repository.run(`check v1.2.0 ${tag}`).status),
    [1, 0],
  );
});

test.run();
