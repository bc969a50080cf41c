import { existsSync, readdirSync, statSync, utimesSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../lib/__tests__/support/sandbox.js';

const spin = (data) => `{ 'command': 'spin', 'data': { ${data} } }\n`;
const FILES = {
  'old.json': spin("'*x-rpm': 'int', '*hum': 'int'"),
  'new.json': spin("'*rpm': 'int'"),
  'wrong.json': spin("'rpm': 'Speed'"),
  'types.json': "{ 'enum': 'Kind', 'data': [] }",
  'empty.json': '',
  'prose.txt': 'Dear reader,\n',
  'client.qmp': '{"execute": "spin", "arguments": {"x-rpm": 1}}\n',
};
const HERE = new Sandbox(FILES);
const COMMANDS = 'check notes audit since migrate validate lint gen introspect doc rules'.split(' ');

/** Arguments, exit status, and a part of standard output or of standard error. */
for (const [args, status, stream, part] of [
  ['check old.json old.json', 0, 'stdout', 'PASS: no change on the wire'],
  ['check old.json new.json', 1, 'stdout', "'hum' was removed"],
  [
    'check types.json types.json',
    0,
    'stderr',
    'types.json:1:1: warning: this schema has no command and no event',
  ],
  ['check old.json gone.json', 2, 'stderr', "cannot read 'gone.json': no such file"],
  ['check old.json wrong.json', 2, 'stderr', "wrong.json:1:39: in command 'spin': unknown type 'Speed'"],
  ['check old.json empty.json', 2, 'stderr', 'empty.json:1:1: the file is empty'],
  ['check old.json prose.txt', 2, 'stderr', "prose.txt:1:1: found 'Dear'"],
  ['check old.json .', 2, 'stderr', 'holds neither qapi/qapi-schema.json nor'],
  ['check old.json', 2, 'stderr', 'needs OLD and NEW'],
  ['check old.json new.json --fail-on all', 2, 'stderr', 'Choices: "breaking", "warning"'],
  ['check old.json new.json --no-verfy', 2, 'stderr', 'Unknown argument'],
  ['check old.json new.json --output htm=a', 2, 'stderr', "did you mean 'html'?"],
  ['check old.json new.json --diff', 1, 'stdout', '+void qmp_spin(bool has_rpm, int64_t rpm, Error **errp);'],
  ['check --against HEAD', 2, 'stderr', 'needs a git repository'],
  ['chekc', 2, 'stderr', 'Did you mean check?'],
  ['notes old.json new.json --format mediawiki', 0, 'stdout', '=== Incompatible changes ==='],
  ['audit old.json', 0, 'stdout', '0 deprecated, 1 unstable'],
  ['migrate old.json new.json', 0, 'stdout', '### `spin`'],
  ['migrate old.json new.json client.qmp', 1, 'stdout', 'client.qmp:1: spin.arguments.x-rpm'],
  ['migrate old.json new.json client.qmp --rewrite', 0, 'stdout', '{"rpm": 1}'],
  ['migrate old.json new.json client.qmp --rewrite --rename rpm', 2, 'stderr', 'takes OLD=NEW'],
  ['validate old.json client.qmp', 0, 'stdout', '1 message: all valid'],
  [
    'validate new.json client.qmp',
    1,
    'stdout',
    "client.qmp:1:1: spin.arguments.x-rpm: there is no member 'x-rpm'",
  ],
  ['lint old.json wrong.json', 1, 'stderr', "unknown type 'Speed'"],
  ['lint gone.json', 2, 'stderr', 'no such file'],
  ['introspect new.json -u', 0, 'stdout', '"name": "q_obj_spin-arg"'],
  ['doc new.json', 0, 'stdout', 'Command ``spin``'],
  ['rules now-unstable', 0, 'stdout', 'now-unstable (breaking)'],
  ['rules now-unstble', 2, 'stderr', "did you mean 'now-unstable'?"],
  ['completion', 0, 'stdout', '--get-yargs-completions'],
  ['--get-yargs-completions qapi-compat check --ag', 0, 'stdout', '--against'],
  ['--version', 0, 'stdout', /^\d+\.\d+\.\d+\n$/],
]) {
  test(args, () => {
    const outcome = HERE.run(args);
    assert.match(outcome[stream], part);
    assert.is(outcome.status, status);
    if (status === 2) assert.is(outcome.stdout, '');
  });
}

test('each command has help with an example', () => {
  for (const name of COMMANDS)
    assert.match(HERE.run(`${name} --help`).stdout, new RegExp(`Examples:\\s+qapi-compat ${name}`));
});

test('each reporting command gives JSON', () => {
  for (const args of ['check', 'notes', 'migrate']
    .map((name) => `${name} old.json new.json`)
    .concat([
      'migrate old.json new.json client.qmp',
      'validate new.json client.qmp',
      'validate old.json client.qmp',
      'audit old.json',
      'lint wrong.json',
    ]))
    assert.is(HERE.json(args).reportVersion, 1, args);
  assert.equal(Object.keys(HERE.json('rules')[0]), ['id', 'level', 'reason', 'advice']);
});

test('a schema, a dump or traffic may come from standard input', () => {
  const dump = HERE.run('introspect new.json').stdout;
  for (const input of [FILES['new.json'], dump])
    assert.match(HERE.run('check old.json -', { input }).stdout, "'hum' was removed");
  assert.match(HERE.run('validate new.json', { input: FILES['client.qmp'] }).stdout, '<stdin>:1:1:');
});

test('one run writes several reports, and both outputs of the generator', () => {
  const sandbox = new Sandbox(FILES);
  assert.is(
    sandbox.run('check old.json new.json --output junit=out/a.xml --output html=out/a.html --emit out')
      .status,
    1,
  );
  assert.equal(readdirSync(sandbox.path('out')), ['a.html', 'a.xml', 'new', 'old']);
  assert.match(sandbox.read('out/old/qapi-commands.h'), 'has_hum');
  assert.match(sandbox.read('out/a.html'), '<span class="added">+void qmp_spin(');
});

test('gen leaves unchanged files alone, and writes nothing for a wrong schema', () => {
  const sandbox = new Sandbox(FILES);
  assert.is(sandbox.run('gen -o out wrong.json').status, 1);
  assert.not.ok(existsSync(sandbox.path('out')));
  sandbox.run('gen -o out old.json');
  const paths = ['out/qapi-events.h', 'out/qapi-commands.h'].map((name) => sandbox.path(name));
  for (const path of paths) utimesSync(path, 0, 0);
  assert.is(sandbox.run('gen -o out new.json').status, 0);
  assert.equal(
    paths.map((path) => statSync(path).mtimeMs === 0),
    [true, false],
  );
});

test('when one file cannot be written, none is', () => {
  const sandbox = new Sandbox({ ...FILES, 'out/a.xml': 'earlier' });
  const { status, stderr } = sandbox.run(
    'check old.json old.json --output junit=out/a.xml --output json=old.json/b',
  );
  assert.match(stderr, "cannot write 'old.json/b'");
  assert.equal(
    [status, readdirSync(sandbox.path('out')), sandbox.read('out/a.xml')],
    [2, ['a.xml'], 'earlier'],
  );
});

(existsSync('/dev/full') ? test : test.skip)('a full disk is never a pass', () => {
  for (const target of ['> /dev/full', '--output json=/dev/full']) {
    const { status, stderr } = HERE.shell(`qapi-compat check old.json old.json ${target}`);
    assert.match(stderr, 'the disk is full');
    assert.is(status, 2);
  }
});

test('a closed pipe ends the run quietly, with the verdict so far', () => {
  const sandbox = new Sandbox({ ...FILES, 'long.qmp': FILES['client.qmp'].repeat(20_000) });
  const { status, stdout, stderr } = sandbox.shell(
    'set -o pipefail; qapi-compat validate new.json long.qmp | head -n 1',
  );
  assert.equal([status, stdout.split('\n').length, stderr], [1, 2, '']);
});

test.run();
