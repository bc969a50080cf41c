import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { linesOf, refusal } from '../../../__tests__/support/schemas.js';
import { check, releaseNotes, renderReport } from '../../../index.js';

const [ROOT, FAN] = ['qapi/qapi-schema.json', 'qapi/fan.json'];
const commands = (...names) => names.map((name) => `{ 'command': '${name}' } # é=1\n`).join('');
const including = (...names) => names.map((name) => `{ 'include': '${name}' }\n`).join('');

const repository = Sandbox.repository(
  { [ROOT]: including('fan.json'), [FAN]: commands('spin', 'hum', 'stop'), 'fan.c': '-- a\n' },
  'v1.0.0',
)
  .commit(
    { [FAN]: commands('spin', 'stop'), 'fan.c': '++ b\n', 'logo.bin': Buffer.from([0, 1, 2]) },
    'Drop hüm',
  )
  .commit({ README: 'Fans.\n' }, 'Explain')
  .commit(
    {
      [FAN]: null,
      'qapi/air.json': commands('spin', 'stop'),
      'qapi/oil.json': commands('oil'),
      [ROOT]: including('air.json', 'oil.json'),
    },
    'Add oil',
  );
const MAILBOX = `${repository.git('format-patch', '--stdout', '--cover-letter', 'v1.0.0')}\n`;
const DIFF = `${repository.git('diff', 'v1.0.0', 'HEAD')}\n`;
const LINES = ['command-removed hum hum', 'command-added oil oil'];

function patched(content, { old = 'v1.0.0', ...options } = {}) {
  const path =
    typeof content === 'string' ? new Sandbox({ p: content }).path('p') : new Sandbox(content).folder;
  return repository.inside(() => check(old, path, options));
}
const blame = ({ findings }) => findings.map(({ name, commit }) => `${name}: ${commit.subject}`);
const mails = (mailbox) => mailbox.split(/^(?=From \w{40} )/m);
const encoded = (name, encode) =>
  mails(MAILBOX)
    .map((mail) => {
      const end = mail.indexOf('\n\n');
      const headers = mail.slice(0, end).replace(/\nContent-Transfer-Encoding.*/, '');
      return `${headers}\nContent-Transfer-Encoding: ${name}\n\n${encode(Buffer.from(mail.slice(end + 2)))}\n\n`;
    })
    .join('');
const quoted = (bytes) =>
  bytes
    .toString('latin1')
    .replace(/[=\x80-\xff]| $/gm, (byte) => `=${byte.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll('command', 'com=\nmand');

for (const [form, content] of Object.entries({
  'a mailbox': MAILBOX,
  'a mailbox out of order, with a reply': [
    ...mails(MAILBOX).reverse(),
    mails(MAILBOX)[1].replace('Subject: ', 'Subject: Re: '),
  ].join('\n'),
  'a mailbox with CRLF': MAILBOX.replaceAll('\n', '\r\n'),
  'quoted-printable mail': encoded('quoted-printable', quoted),
  'base64 mail': encoded('base64', (bytes) => bytes.toString('base64').replace(/.{76}/g, '$&\n')),
  attachments: repository.git('format-patch', '--stdout', '--attach', 'v1.0.0'),
  'a folder': Object.fromEntries(mails(MAILBOX).map((mail, index) => [`${index + 8}-fan.patch`, mail])),
  "quilt's folder": {
    series: '# Ours\nz.patch -p1\nsub/a\n#off.patch\n',
    'z.patch': mails(MAILBOX)[1],
    'sub/a': mails(MAILBOX)[3],
    'off.patch': DIFF,
  },
})) {
  test(`${form} names the patch that brings each finding`, () => {
    const report = patched(content);
    assert.equal(
      [linesOf(report), blame(report), report.unchecked],
      [LINES, ['hum: Drop hüm', 'oil: Add oil'], []],
    );
  });
}

test('a diff applies to a revision, a folder or a root file, whatever its paths start with', () => {
  const copy = new Sandbox();
  copy.git('clone', '-q', '-b', 'v1.0.0', repository.folder, '.');
  for (const old of ['v1.0.0', 'v1.0.0:qapi', copy.folder, copy.path('qapi'), copy.path(ROOT)])
    for (const diff of [DIFF, `${repository.git('diff', '--no-prefix', 'v1.0.0', 'HEAD')}\n`])
      assert.equal(linesOf(patched(diff, { old })), LINES, old);
  const plain = `--- fan.json.orig\t2020-01-01\n+++ fan.json\t2020-01-02\n@@ -2,2 +2 @@\n-${commands('hum')} ${commands('stop')}`;
  assert.equal(linesOf(patched(plain, { old: copy.path(ROOT) })), LINES.slice(0, 1));
  assert.is(
    repository.inside(() => releaseNotes('v1.0.0', new Sandbox({ p: DIFF }).path('p'))).entries.length,
    2,
  );
});

test('a hunk that does not apply to a schema is an error, and one for another file is not', () => {
  for (const [content, cause, old] of [
    [
      MAILBOX,
      /'Drop hüm' \(.*p:\d+\) does not apply to 'HEAD~1:qapi\/fan.json': the lines of the hunk @@ -1,3/,
      'HEAD~1',
    ],
    [mails(MAILBOX)[1].replace(` ${commands('stop')}`, ''), 'does not have the lines that it counts'],
    [mails(MAILBOX)[1].replace('@@ -1,3 +1,2 @@', '@@ -1 +1 @@'), 'does not have the lines that it counts'],
    [
      mails(MAILBOX)[1].replaceAll('fan.json', 'later.json'),
      "does not apply to 'v1.0.0:qapi/later.json': no such file",
    ],
    [mails(MAILBOX)[0], 'there is no diff in this'],
  ])
    assert.match(
      refusal(() => patched(content, { old })),
      cause,
    );
  assert.equal(linesOf(patched(MAILBOX.replace('--- a\n', '--- other\n'))), LINES);
});

test('a file in a folder of patches that was not read is named', () => {
  const { unchecked } = patched({ '1.patch': mails(MAILBOX)[2], '2.patch.gz': 'x' });
  assert.match(unchecked[0].what, /2\.patch\.gz$/);
});

test('a break that a later patch takes back fails only with eachCommit', () => {
  const undo = `${repository.git('diff', 'HEAD~2', 'v1.0.0', '--', FAN)}\n`;
  const files = { '1.patch': mails(MAILBOX)[1], '2.diff': undo };
  assert.is(patched(files).verdict, 'pass');
  assert.match(
    renderReport(patched(files, { eachCommit: true })),
    /patch +Drop hüm \(.*1.patch:1\)\n +undone +by 2.diff/,
  );
});

test.run();
