// The docs are tried as a reader would try them.
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Ajv } from 'ajv';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PROJECT, Sandbox } from '../../lib/__tests__/support/sandbox.js';
import { check } from '../../lib/index.js';
import { mockQemu } from '../../lib/jobs/capture/__tests__/mock-qemu.js';
import { CONFIG_KEYS } from '../../lib/project/config.js';

const project = new Sandbox({}, PROJECT);
const PAGES = ['README.md', ...readdirSync(project.path('docs')).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith('.md'),
);
const blocksIn = (page, language) =>
  [...project.read(page).matchAll(new RegExp(`^\`\`\`(?:${language})\\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, text]) => text,
  );
const [CONFIG] = blocksIn('docs/configuration.md', 'json');

function example(side) {
  const folder = `corpus/example/${side}`;
  const names = readdirSync(project.path(`${folder}/qapi`)).map((name) => `qapi/${name}`);
  return Object.fromEntries(names.map((name) => [name, project.read(`${folder}/${name}`)]));
}

/** The example, laid out as the QEMU checkout that the docs speak of. */
function checkout() {
  const request =
    '{"execute": "disk-add", "arguments": {"id": "a", "driver": "remote", "url": "u", "timeout": 1}}';
  const others = {
    'qga/qapi-schema.json': "{ 'command': 'ping' }",
    'storage-daemon/qapi/qapi-schema.json': "{ 'include': '../../qapi/disk.json' }",
    'qapi-compat.json': CONFIG,
    'client.qmp': request,
    'start-vm.sh': 'qemu-system-x86_64 -machine board -device fan,speed=1\n',
    'libvirtd.log': `QEMU_MONITOR_SEND_MSG: mon=0x1 msg=${request}\n`,
    'old-reply.json': project.run('introspect corpus/example/old').stdout,
  };
  const repository = Sandbox.repository({ ...example('old'), ...others }, 'v10.1.0');
  repository.git('update-ref', 'refs/remotes/origin/master', 'HEAD');
  repository.commit(example('new'), 'Release', 'v10.2.0');
  return repository.write({
    'series.mbox': `${repository.git('format-patch', '--stdout', 'HEAD~')}\n`,
    'debian/patches/vendor.patch': '--- /dev/null\n+++ b/VENDOR\n@@ -0,0 +1 @@\n+Ours\n',
  });
}

/** The commands that meet one of the example's breaks, and so end with 1. Every other must end with 0. */
const FAILING = [
  /^check --against "?(?:origin\/|\$\{CI_)(?!.* --waive )/,
  /^check (?:v10\.1\.0|origin\/master)[ +](?!v10\.1\.0\+)/,
  /^migrate .* (?:start-vm\.sh|libvirtd\.log)/,
  /^validate (?:new\.qmp start-vm\.sh|.* --deprecated reject)/,
  /^supports client\.qmp --from 10\.1/,
  /^since --check/,
  /^check qemu@9\.2 qemu@10\.2 /,
];

for (const page of PAGES) {
  const lines = blocksIn(page, 'sh|yaml').flatMap(
    (block) => block.match(/(?<=^[ -]*)(?:qapi-compat|git show) .*/gm) ?? [],
  );
  if (lines.length === 0) continue;
  test(`the commands in ${page} do their job`, () => {
    const repository = checkout();
    for (const side of ['old', 'new'])
      symlinkSync(mockQemu().path, repository.within(side).path('qemu-system-x86_64'));
    const env = {
      CI_MERGE_REQUEST_DIFF_BASE_SHA: repository.git('rev-parse', 'HEAD~'),
      GITHUB_BASE_REF: 'master',
      GITHUB_STEP_SUMMARY: 'summary.md',
    };
    for (const line of lines) {
      const { status, stderr } = repository.shell(line.replace('/usr/bin/qemu', 'new/qemu'), env);
      const fails = FAILING.some((pattern) => pattern.test(line.replace('qapi-compat ', '')));
      assert.is(status, fails ? 1 : 0, `${line}\n${stderr}`);
    }
  });
}

const asPattern = (shown) =>
  new RegExp(`^${shown.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/^ *(?:\\\.){3}\n/gm, '(?:.*\\n)*')}$`);

for (const page of PAGES) {
  const sessions = blocksIn(page, 'console').flatMap((block) => block.split(/^\$ /m).slice(1));
  if (sessions.length === 0) continue;
  test(`the output that ${page} shows is real, but for the lines left out with three dots`, () => {
    for (const session of sessions) {
      const [, line, shown] = /^(.*)\n([^]*)/.exec(session);
      const { stdout } = project.shell(line);
      assert.ok(asPattern(shown).test(stdout), `${line}\n${stdout}`);
    }
  });
}

test('the hook stops a commit that breaks a client, and only that', () => {
  const repository = checkout().write({ '.git/hooks/pre-commit': blocksIn('docs/ci.md', 'bash')[0] });
  chmodSync(repository.path('.git/hooks/pre-commit'), 0o755);
  const commit = (text) =>
    repository.write({ 'qga/qapi-schema.json': text }).shell('git commit -qam Change').status;
  assert.equal(
    [commit("{ 'command': 'pong' }"), commit("{ 'command': 'ping' }{ 'command': 'pong' }")],
    [1, 0],
  );
});

test('the hook goes by what is staged', () => {
  const repository = checkout().write({ '.git/hooks/pre-commit': blocksIn('docs/ci.md', 'bash')[0] });
  chmodSync(repository.path('.git/hooks/pre-commit'), 0o755);
  const [path, text] = ['qga/qapi-schema.json', repository.read('qga/qapi-schema.json')];
  repository.write({ [path]: "{ 'command': 'pong' }" }).git('add', path);
  assert.is(repository.write({ [path]: text }).shell('git commit -qm Change').status, 1);
});

test("the GitLab job does not blame a request for the target's commits", () => {
  const repository = checkout();
  const [base, tip] = ['HEAD~', 'HEAD'].map((name) => repository.git('rev-parse', name));
  const [job] = /qapi-compat check.*/.exec(blocksIn('docs/ci.md', 'yaml')[0]);
  const status = (more) => repository.shell(job, { CI_MERGE_REQUEST_DIFF_BASE_SHA: base, ...more }).status;
  assert.equal([status({ CI_MERGE_REQUEST_TARGET_BRANCH_SHA: tip }), status({})], [0, 1]);
});

test('the program in the API page runs', () => {
  const repository = checkout().write({ 'main.mjs': blocksIn('docs/api.md', 'ts')[0] });
  mkdirSync(repository.path('node_modules'));
  symlinkSync(PROJECT, repository.path('node_modules/qapi-compat'));
  const { stdout, stderr } = repository.spawn(process.execPath, ['main.mjs']);
  assert.match(
    stdout,
    /^## QAPI compatibility[^]*\n1 disk-add.arguments.timeout member 'timeout' is deprecated/,
    stderr,
  );
});

test("npm start runs the README's examples", () => {
  const { status, stdout } = project.spawn(process.execPath, ['scripts/start.mjs']);
  assert.is(status, 0);
  assert.ok(asPattern(blocksIn('README.md', 'console').join('\n')).test(stdout), stdout);
});

test('what comes from the rules is up to date', () => {
  const { status, stderr } = project.spawn('node_modules/.bin/tsx', ['scripts/docs.ts', '--check']);
  assert.is(status, 0, stderr);
});

test("the configuration's JSON Schema has the keys that are read", () => {
  const schema = JSON.parse(readFileSync(project.path('docs/config.schema.json'), 'utf8'));
  const isValid = new Ajv().compile(schema);
  assert.equal(Object.keys(schema.properties), [...CONFIG_KEYS]);
  assert.equal(
    [CONFIG, CONFIG.replace('"reason"', '"why"')].map((text) => isValid(JSON.parse(text))),
    [true, false],
  );
});

test('every key of a report is described', () => {
  const report = check(project.path('corpus/example/old'), project.path('corpus/example/new'));
  const [finding] = report.findings;
  for (const key of [report, report.verification, finding, finding.uses[0], finding.witness].flatMap(
    Object.keys,
  ))
    assert.match(project.read('docs/report.md'), `\`${key}\``);
});

test('every link leads somewhere, and the README lists every page', () => {
  for (const page of PAGES) {
    for (const [, path, anchor] of project.read(page).matchAll(/\]\((?!https:)([^)#]+)#?([^)]*)\)/g)) {
      const target = join(dirname(page), path);
      assert.ok(existsSync(project.path(target)), `${page}: ${path}`);
      if (anchor)
        assert.match(
          project.read(target),
          new RegExp(`^#+ ${[...anchor].map((each) => (each === '-' ? '[ -]' : each)).join("[.']?")}$`, 'im'),
        );
    }
    if (page !== 'README.md') assert.match(project.read('README.md'), `(${page})`);
  }
});

test.run();
