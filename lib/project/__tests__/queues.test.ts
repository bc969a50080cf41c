import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../__tests__/support/sandbox.js';
import { linesOf, refusal } from '../../__tests__/support/schemas.js';
import { check, loadSchema, releaseNotes } from '../../index.js';

const ROOT = 'qapi/qapi-schema.json';
const commands = (...names) => names.map((name) => `{ 'command': '${name}' }\n`).join('');
const adding = (name, before = 'stop', path = `a/${ROOT}`) =>
  `Description: Add ${name}\n--- ${path}\n+++ ${path}\n@@ -1 +1,2 @@\n+${commands(name)} ${commands(before)}`;

const project = Sandbox.repository({ [ROOT]: commands('stop') }, 'v1.0.0')
  .commit({ [ROOT]: commands('stop', 'go') }, 'Add go', 'v2.0.0+ds')
  .write({
    'old/series': 'hum.patch\n#off.patch\nspin.patch\n',
    'old/hum.patch': adding('hum'),
    'old/off.patch': adding('off'),
    'old/spin.patch': adding('spin'),
    'new/1-hum.patch': adding('hum'),
    'c++.diff': adding('plus'),
    'wrong.diff': adding('odd', 'halt'),
    'astray.diff': adding('odd', 'stop', 'a/api/main.json'),
    'mail/1.patch': adding('hum'),
    'mail/notes.txt': 'Notes.\n',
  });
const checked = (old, current, options) => project.inside(() => check(old, current, options));
const refused = (old, current) => refusal(() => checked(old, current));

test('a rebase loses what the new queue no longer brings', () => {
  const report = checked('v1.0.0+old', 'v2.0.0+ds+new');
  assert.equal(linesOf(report), ['command-removed spin spin', 'command-added go go']);
  assert.equal(
    [report.schemas[0].old, report.schemas[0].new, report.patches],
    [`${ROOT} (v1.0.0 with old)`, `${ROOT} (v2.0.0+ds with new)`, undefined],
  );
});

test('beside its own base, each finding names its patch', () => {
  for (const queue of ['old', 'old/series'])
    assert.equal(
      checked('v1.0.0', `v1.0.0+${queue}`).findings.map(({ commit }) => commit.subject),
      ['Add hum', 'Add spin'],
    );
});

test('queues stack, go on folders, and may have a plus in their name', () => {
  assert.equal(linesOf(checked('v1.0.0+new', 'v1.0.0+new+c++.diff')), ['command-added plus plus']);
  assert.equal(linesOf(checked('v1.0.0+new', 'c++.diff')), ['command-added plus plus']);
  assert.equal(linesOf(checked('.+new', '.')), ['command-removed hum hum']);
});

test('a queue may lie in a revision, and a file or revision of the whole name wins', () => {
  const packaged = Sandbox.repository({ [ROOT]: commands('stop') }, 'v1')
    .commit({ 'queue/a.patch': adding('hum') }, 'Package', 'debian')
    .commit({ [ROOT]: commands('stop', 'tag') }, 'Tag', 'v1+queue')
    .write({ 'v1+debian': commands('stop', 'file') });
  const added = (argument) => packaged.inside(() => check('v1', argument)).findings.map(({ name }) => name);
  assert.equal(['v1+debian:queue', 'v1+queue', 'v1+debian'].map(added), [['hum'], ['tag'], ['file']]);
});

test('what cannot be applied is an error on either side, and what is passed over is named', () => {
  assert.match(refused('v1.0.0+wrong.diff', 'v1.0.0'), /does not apply to 'v1.0.0:qapi.*are not there/);
  assert.match(refused('v1.0.0+astray.diff', 'v1.0.0'), /no such file, and the patch is for a schema/);
  assert.match(refused('v1.0.0', 'v1.0.0+none'), "cannot read 'none'");
  assert.match(refused('v1.0.0', 'v9+old'), "cannot read 'v9'");
  assert.match(refused('v1.0.0', 'v1.0.0+qapi'), "'qapi' in 'v1.0.0+qapi' is no patch");
  assert.match(refused('qemu@9.2+old', 'v1.0.0'), 'is a built-in release');
  assert.is(checked('v1.0.0+mail', 'v1.0.0').unchecked[0].what, 'mail/notes.txt');
});

test('it is a schema argument of the other commands too', () => {
  const side = project.inside(() => loadSchema('v1.0.0+mail'));
  assert.equal([...side.wire.commands.keys()], ['hum', 'stop']);
  assert.match(side.warnings[0].message, 'not applied: mail/notes.txt');
  assert.is(project.inside(() => releaseNotes('v1.0.0', 'v1.0.0+old')).new, 'v1.0.0+old');
});

test.run();
