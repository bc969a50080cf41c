// Which files of a folder, and which mails of a thread, are patches.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { refusal } from '../../../__tests__/support/schemas.js';
import { check, DEFAULT_CONFIG } from '../../../index.js';
import {
  blame,
  checked,
  command,
  DROP,
  DROPPED,
  FAN,
  FILES,
  header,
  mail,
  OTHER,
  outcome,
  refused,
} from './fixtures.js';

const renamed = (from, to) =>
  `${header(FAN)}@@ -1,2 +1,2 @@\n ${command('spin')}-${command(from)}+${command(to)}`;
const [FIRST, SECOND] = [renamed('hum', 'buzz'), renamed('buzz', 'purr')];
const BOTH = [...DROPPED, 'command-added purr purr'];
const CUT = DROP.slice(0, DROP.lastIndexOf('-{'));
const unread = (patch) => checked(patch).unchecked.map(({ what }) => what);

test('a folder gives its numbered files too, and not its hidden ones', () => {
  assert.equal(
    outcome({ '9-first': FIRST, '10-second': SECOND, '.1.patch.swp': 'x', '.git/2.patch': DROP }),
    BOTH,
  );
  assert.equal(unread({ '1.patch': DROP, '2-notes.txt': 'x', 'old/3.patch': FIRST }), [
    'p/2-notes.txt',
    'p/old/3.patch',
  ]);
});

test('a maildir goes by the numbers in its subjects, and other folders by the names of their files', () => {
  const [first, second] = [mail('[PATCH 1/2] A', FIRST), mail('[PATCH 2/2] B', SECOND)];
  assert.equal(outcome({ 'cur/a': second, 'new/b': first }), BOTH);
  assert.equal(unread({ 'cur/a': second, 'cur/b': first, 'cur/index': 'no mail\n' }), ['p/cur/index']);
  assert.match(refused({ 'a.eml': second, 'b.eml': first }), "'B' (p/a.eml:1) does not apply");
  assert.equal(unread({ 'a.patch': DROP, 'cur/b': first }), ['p/cur/b']);
});

test('a series file that lists nothing makes no series, and one that lists a missing file is an error', () => {
  assert.not.match(refused({ series: '# All are upstream now.\n' }), 'diff');
  assert.match(refused({ series: 'a\nlost\n', a: DROP }), /lost.*no such file/);
  assert.match(refused({ series: '\na -R\n', a: DROP }), /series:2.*'-R' is not understood/s);
});

test('a folder with a root of the configuration is a schema, whatever patches lie in it', () => {
  const sandbox = new Sandbox({
    'old/api.json': FILES[FAN],
    'new/api.json': FILES[FAN],
    'new/1.patch': 'no diff\n',
    'p/1.patch': DROP.replaceAll(FAN, 'api.json'),
  });
  const config = { ...DEFAULT_CONFIG, roots: { folder: sandbox.path('old'), schemas: ['api.json'] } };
  const verdict = (current) => sandbox.inside(() => check('old', current, { config, verify: false })).verdict;
  assert.equal([verdict('new'), verdict('p')], ['pass', 'fail']);
});

test('a file with no diff is an error among others, and one that is cut short says so', () => {
  assert.match(refused({ '1.patch': DROP, '2.patch': 'To do.\n' }), /2\.patch.*there is no diff in this$/s);
  assert.match(
    refused({ '1.patch': DROP, '2.patch': `diff --git a/${FAN} b/${FAN}\n` }),
    'is cut short: it ends within the header of a diff',
  );
  assert.match(refused(CUT), 'is cut short: the hunk @@ -1,2 +1 @@ does not have');
});

test('what is amiss in a reply is no fault of the series', () => {
  const reply = (body) => mail('Re: [PATCH] A', body);
  assert.equal(outcome(mail('[PATCH] A', DROP) + reply(CUT)), [
    ...DROPPED,
    "the patch at p:12: 'A' is a reply, and its diff is not applied",
  ]);
  assert.match(refused(reply(DROP.replace(/^/gm, '> '))), /there is no diff in this$/);
  assert.match(
    refused(mail('[PATCH] A', DROP.replace(/^/gm, '> '))),
    'that can be read; it has a diff that is indented',
  );
});

test('mail with no subject is still mail', () => {
  const body = Buffer.from(DROP).toString('base64');
  assert.equal(outcome(`From: a@example.invalid\nContent-Transfer-Encoding: base64\n\n${body}\n`), DROPPED);
});

test('mails keep their order where two have one number, or they are of two series', () => {
  for (const tags of [
    ['2/2', '2/2', '1/2'],
    ['v1 2/3', 'v2 3/3', 'v2 1/3'],
    ['2/2', '3/3', '1/3'],
  ]) {
    const bodies = [FIRST, SECOND, renamed('purr', 'roar')];
    const report = checked(tags.map((tag, index) => mail(`[PATCH ${tag}] ${index}`, bodies[index])).join(''));
    assert.equal(blame(report), ['hum: 0', 'roar: 2']);
  }
});

test('a mail 0 is a patch if it is the only one of its series', () => {
  assert.equal(outcome(mail('[PATCH 0/0] A', DROP)), DROPPED);
  assert.equal(outcome(mail('[PATCH 0/1] A', DROP) + mail('[PATCH 1/1] B', OTHER)), [
    "the patch at p:1: 'A' is a cover letter, and its diff is not applied",
  ]);
});

test('a mail past the end of its series opens no gap', () => {
  assert.equal(unread(mail('[PATCH 1/2] A', DROP) + mail('[PATCH 5/2] B', OTHER)), ['patch 2 of 2']);
});

test('a root file that a patch deletes is an error that names the patch', () => {
  const gone = `--- a/api.json\n+++ /dev/null\n@@ -1,2 +0,0 @@\n-${command('spin')}-${command('hum')}`;
  const sandbox = new Sandbox({ 'api.json': FILES[FAN], p: gone });
  assert.match(
    refusal(() => sandbox.inside(() => check('api.json', 'p'))),
    'no such file, after p',
  );
});

test('a file is a patch only if it has mail headers or a diff, and does not open as a schema does', () => {
  assert.equal(
    outcome(`Subject: A\nContent-Transfer-Encoding: base64\n\n${Buffer.from(DROP).toString('base64')}\n`),
    DROPPED,
  );
  assert.not.match(refused('Some words.\n'), 'diff');
  assert.not.match(refused(`${FILES[FAN]}${DROP.replace(/^ .*\n/m, '')}`), /patch|hunk/);
});

test('a folder with a schema is one, whatever patches lie in it, and a revision may hold a folder of patches', () => {
  assert.equal(outcome({ ...FILES, '1.patch': DROP }), []);
  const repository = Sandbox.repository({ ...FILES, 'p/1.patch': DROP });
  const { findings } = repository.inside(() => check('HEAD', 'HEAD:p', { verify: false }));
  assert.equal(
    findings.map(({ name }) => name),
    ['hum'],
  );
});

test('a folder with one of several roots is a schema', () => {
  const sandbox = new Sandbox({
    'old/api.json': FILES[FAN],
    'old/agent.json': command('ping'),
    'new/api.json': FILES[FAN],
    'new/1.patch': 'no diff\n',
  });
  const config = {
    ...DEFAULT_CONFIG,
    roots: { folder: sandbox.path('old'), schemas: ['api.json', 'agent.json'] },
  };
  const { findings } = sandbox.inside(() => check('old', 'new', { config, verify: false }));
  assert.equal(
    findings.map(({ name }) => name),
    ['ping'],
  );
});

test('a line of a series file without -p leaves the choice open', () => {
  assert.equal(outcome({ series: 'a\nb\n', a: OTHER, b: DROP }), DROPPED);
  assert.equal(
    outcome({ series: 'a\n', a: `${header('fan.c')}@@ -1 +1 @@\n-a\n+b\n+c\n${OTHER}` }).map(
      (line) => line.split(':')[0],
    ),
    ['old/fan.c'],
  );
});

test('a mail without a diff does not keep the others from going by their numbers', () => {
  const mails = mail('[PATCH 2/2] B', SECOND) + mail('A word', 'Text.') + mail('[PATCH 1/2] A', FIRST);
  assert.equal(outcome(mails).slice(0, 2), BOTH);
});

test('a cover letter is one by its interdiff, or by having no diff, also where its series is missing', () => {
  for (const body of ['Text.', `Interdiff against v1:\n${DROP}`])
    assert.equal(outcome(mail('[PATCH v2 0/0] All', body) + mail('[PATCH] B', OTHER)), []);
});

test('the gaps of a series are found in whatever order its mails come', () => {
  const mails = [4, 1, 4].map((number, index) => mail(`[PATCH ${number}/5] ${index}`, OTHER));
  assert.equal(unread(mails.join('')), ['patch 2 to 3, 5 of 5']);
});

test('replies that have the only diffs keep their order', () => {
  assert.equal(outcome(mail('Re: [PATCH 2/2] A', FIRST) + mail('Re: [PATCH 1/2] B', SECOND)), BOTH);
});

test.run();
