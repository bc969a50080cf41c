// The package as users get it, installed outside the checkout.
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BIN, PROJECT, Sandbox } from '../../lib/__tests__/support/sandbox.js';

const PROGRAM = `import { check, renderReport, type Finding } from 'qapi-compat';
const report = check('example/old', 'example/new');
const failing: readonly Finding[] = report.findings.filter(({ fails }) => fails);
// @ts-expect-error: if the types were missing, this would compile.
report.verdict satisfies number;
console.log(failing[0]?.rule, renderReport(report, 'markdown').split('\\n')[0]);
`;

const EXAMPLE = ['old', 'new'].map((side) => join(PROJECT, 'corpus/example', side));

function succeed(sandbox, program, ...args) {
  const { status, stdout, stderr } = sandbox.spawn(program, args);
  assert.is(status, 0, stdout + stderr);
  return stdout;
}

/** A repository of the files as they stand, whether they are committed or not. */
function copyOfProject() {
  const copy = new Sandbox();
  const names = new Sandbox({}, PROJECT)
    .git('ls-files', '-z', '--cached', '--others', '--exclude-standard')
    .split('\0');
  for (const name of names.filter((each) => each && existsSync(join(PROJECT, each))))
    cpSync(join(PROJECT, name), copy.path(name));
  copy.git('init', '-q');
  return copy.commit({});
}

function expectWorking(specifier) {
  const user = new Sandbox({ 'package.json': '{"type": "module"}', 'main.ts': PROGRAM });
  cpSync(join(PROJECT, 'corpus/example'), user.path('example'), { recursive: true });
  succeed(user, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', specifier);
  const { status, stdout } = user.spawn('node_modules/.bin/qapi-compat', [
    'check',
    'example/old',
    'example/new',
  ]);
  assert.match(stdout, "argument 'cache' was removed");
  assert.is(status, 1);
  succeed(
    user,
    join(PROJECT, 'node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'main.ts',
  );
  assert.is(succeed(user, process.execPath, 'main.js'), 'send-member-removed ## QAPI compatibility: fails\n');
  assert.ok(existsSync(user.path('node_modules/qapi-compat/docs/config.schema.json')));
}

test('from a tarball', () => {
  const shelf = new Sandbox();
  succeed(new Sandbox({}, PROJECT), 'npm', 'pack', '--pack-destination', shelf.folder);
  expectWorking(shelf.path(readdirSync(shelf.folder)[0]));
});

test('from a git URL', () => {
  expectWorking(`git+file://${copyOfProject().folder}`);
});

test('globally, from a git URL', () => {
  const user = new Sandbox();
  const url = `git+file://${copyOfProject().folder}`;
  succeed(user, 'npm', 'install', '-g', '--prefix', user.folder, '--no-audit', '--no-fund', url);
  const { status, stdout } = user.spawn('bin/qapi-compat', ['check', ...EXAMPLE]);
  assert.match(stdout, "argument 'cache' was removed");
  assert.is(status, 1);
});

for (const release of ['20.11.1', '20.19.5', '22', '24']) {
  test(`this build runs under Node ${release}`, () => {
    const user = new Sandbox();
    const binary = `node-${process.platform}-${process.arch}`;
    succeed(user, 'npm', 'install', '--prefix', '.', '--no-audit', '--no-fund', `${binary}@${release}`);
    const node = user.path(`node_modules/${binary}/bin/node`);
    assert.match(succeed(user, node, '--version'), `v${release}`);
    assert.equal(user.spawn(node, [BIN, 'check', ...EXAMPLE]), user.run(['check', ...EXAMPLE]));
  });
}

test.run();
