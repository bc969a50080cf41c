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

  // Each of these needs a parser of its own, and none of them the package's dependencies.
  user.write({
    'example/a.yml': 'command: qemu-kvm -no-hpet\n',
    'example/a.xml': "<domain type='kvm'><os><type machine='pc-1.0'>hvm</type></os></domain>",
  });
  cpSync(user.path('node_modules/qapi-compat'), user.path('../alone'), { recursive: true });
  const scanned = user.spawn(process.execPath, ['../alone/dist/qapi-compat.cjs', 'scan', 'example']);
  for (const file of ['a.yml', 'a.xml', 'launch.py', 'start-vm.sh']) assert.match(scanned.stdout, `${file}:`);
}

test('from a tarball', () => {
  const shelf = new Sandbox();
  // Older releases of pre-commit take all that it prints for the name.
  const { stdout } = new Sandbox({}, PROJECT).spawn('npm', ['pack', '--pack-destination', shelf.folder]);
  assert.equal([stdout.trim()], readdirSync(shelf.folder));
  expectWorking(shelf.path(stdout.trim()));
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

const hasMicromamba = new Sandbox().shell('command -v micromamba').status === 0;

for (const release of ['20.12.2', '20.19.5', '22', '24']) {
  (hasMicromamba ? test : test.skip)(`this build runs under Node ${release}`, () => {
    const user = new Sandbox();
    const channel = ['--override-channels', '-c', 'conda-forge'];
    succeed(
      user,
      'micromamba',
      'create',
      '-q',
      '-y',
      '-p',
      user.path('node'),
      ...channel,
      `nodejs=${release}`,
    );
    const node = user.path('node/bin/node');
    assert.match(succeed(user, node, '--version'), `v${release}`);
    assert.equal(user.spawn(node, [BIN, 'check', ...EXAMPLE]), user.run(['check', ...EXAMPLE]));
  });
}

test.run();
