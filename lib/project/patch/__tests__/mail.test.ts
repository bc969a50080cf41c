import { gzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  blame,
  checked,
  command,
  DROP,
  DROPPED,
  FAN,
  header,
  mail,
  OTHER,
  outcome,
  refused,
} from './fixtures.js';
import { contentOf, entityOf, headerText } from '../mime.js';

const indented = (text, by = '  ') => text.replace(/^(?=.)/gm, by);
const base64 = (text) => `${Buffer.from(text).toString('base64')}\n`;
const BASE64 = 'Content-Transfer-Encoding: base64\n';
const parts = (kind, ...each) => [
  `${each.map((part) => `--B\n${part}\n`).join('')}--B--\n`,
  `Content-Type: multipart/${kind}; boundary=B\n`,
];
const series = (...middle) =>
  mail('[PATCH 1/3] One', OTHER) + middle.join('') + mail('[PATCH 3/3] Three', OTHER);
const second = (...rest) => series(mail('[PATCH 2/3] Two', ...rest));
const ADD = `${header(FAN)}@@ -1 +1,2 @@\n ${command('spin')}+${command('oil')}`;

for (const [form, patch] of Object.entries({
  'a header with a dot in its name': second(base64(DROP), `X-example.org-Scan: clean\n${BASE64}`),
  'base64 that is padded on each line, above a footer': second(
    `${DROP.split(/(?<=\n)/)
      .map(base64)
      .join('')}-- \nThe list, and how to leave it.\n`,
    BASE64,
  ),
  'base64 of CRLF': second(base64(DROP.replaceAll('\n', '\r\n')), BASE64),
  'an attachment in the second alternative': second(...parts('alternative', '\nSee there.', `\n${DROP}`)),
  'the same diff in each alternative': second(
    ...parts('alternative', `\n${DROP}`, `\n${DROP}`, `Content-Type: text/html\n\n<pre>\n${DROP}</pre>`),
  ),
  'a part without a last line end, and a picture': second(
    ...parts(
      'mixed',
      `${BASE64}\n${base64('See there.')}`,
      `\n${DROP}`,
      `Content-Type: image/png\n${BASE64}\n${base64('\0')}`,
    ),
  ),
  'a forwarded mail': second(`${BASE64}\n${base64(DROP)}`, 'Content-Type: message/rfc822\n'),
  'flowed text': second(
    DROP.replace(/^ /gm, '  ').replace("'hum'", "'h \num'"),
    'Content-Type: text/plain; format=flowed; DelSp="yes"\n',
  ),
  'flowed text that keeps its spaces': second(
    `${DROP.replace(/^ /gm, '  ').replace(" 'hum'", " \n'hum'")}-- \n+1 555\n`,
    'Content-Type: text/plain; format=flowed\n',
  ),
  'an interdiff below the message': second(`Text.\n---\nInterdiff against v1:\n${indented(ADD)}\n${DROP}`),
  'an interdiff below the diff': second(`${DROP}\nInterdiff against v1:\n${indented(ADD)}`),
  'a cover letter with an interdiff': mail('[PATCH 0/3] All', `Interdiff against v1:\n${ADD}`) + second(DROP),
  'a reply that quotes the diff': second(DROP) + mail('Re: [PATCH 2/3] Two', indented(DROP, '> ')),
  'a reply with the only diff': mail('Re: [PATCH] Two', DROP),
  'a ruler below the diff': second(`${DROP}-----\nThe list.\n`),
  'a message that starts lines with From': second(`From now on\nSubject: none\n---\n${DROP}`),
  'line ends of CR alone': second(DROP).replaceAll('\n', '\r'),
  'one mail with CRLF': series(mail('[PATCH 2/3] Two', DROP).replaceAll('\n', '\r\n')),
  'UTF-16': Buffer.from(`\ufeff${second(DROP)}`, 'utf16le'),
  'a byte-order mark': `\ufeff${second(DROP)}`,
  'a Maildir': { 'new/1': mail('[PATCH 2/2] Two', DROP), 'cur/2': mail('[PATCH 1/2] One', OTHER) },
  'an indented line in series': {
    series: 'a -p1\n  b -p 1 # Ours\n',
    a: OTHER,
    b: mail('[PATCH 7/9] Two', DROP),
  },
  "Mercurial's export": `# HG changeset patch\n# User a\nTwo\n\n${DROP}`,
  "Debian's header": `Description: Two\n\n${DROP}`,
})) {
  test(`${form} is read`, () => {
    assert.equal([outcome(patch), blame(checked(patch))], [DROPPED, ['hum: Two']]);
  });
}

for (const [form, [patch, named]] of Object.entries({
  'a gap': [series(), "patch 2 of 3: the series of 'One' (p:1) has no such mail here"],
  'several gaps': [mail('[PATCH v2 04/12] One', OTHER), /^patch 1 to 3, 5 to 12 of 12:/],
  'a gap in a folder': [{ '1.patch': mail('[PATCH 1 of 2] One', OTHER) }, /^patch 2 of 2:/],
  'a gap that only another version fills': [series(mail('[PATCH v2 2/3] Two', OTHER)), /^patch 2 of 3:/],
  'a gap that only a reply fills': [series(mail('Re: [PATCH 2/3] Two', 'Fine.')), /^patch 2 of 3:/],
  'a mail without a diff': [second('Text.'), "the patch at p:12: 'Two' has no diff"],
  'an indented diff': [second(indented(DROP)), "'Two' has a diff that is indented"],
  'a diff that is indented below another': [second(OTHER + '\n' + indented(DROP)), 'is indented'],
  'a diff that is indented above another': [second(`---\n${indented(DROP)}${OTHER}`), 'is indented'],
  'a coloured diff': [second(indented(DROP, '\x1b[1m')), 'is indented, quoted or damaged'],
  'a diff that was cut between two files': [
    second(`---\n 2 files changed, 1 insertion(+), 1 deletion(-)\n\n${OTHER}`),
    'fewer changes than its summary',
  ],
  'a diff that lacks a hunk which adds': [
    second(`---\n 1 file changed, 2 insertions(+)\n\n${OTHER}`),
    'fewer',
  ],
  'a diff that lacks a hunk which deletes': [
    second(`---\n 1 file changed, 2 deletions(-)\n\n${OTHER}`),
    'fewer',
  ],
  'a packed attachment': [
    second(...parts('mixed', `\n${OTHER}`, `${BASE64}\n${base64(gzipSync(DROP))}`)),
    'has an attachment that is packed',
  ],
  'a part in uuencode': [second('begin 644 x\n', 'Content-Transfer-Encoding: x-uuencode\n'), 'in x-uuencode'],
  'a diff after the last part': [
    second(parts('mixed', '\nText.')[0] + DROP, parts('mixed')[1]),
    'outside its parts',
  ],
  'a mail that is nested without end': [
    second(`${'Content-Type: message/rfc822\n\n'.repeat(11)}\n${DROP}`, 'Content-Type: message/rfc822\n'),
    'more than 10 deep',
  ],
  'a mail that no line sets apart': [second(`${OTHER}\nSubject: x\n${BASE64}\n${base64(DROP)}`), 'damaged'],
  'a reply with a diff of its own': [
    second(OTHER) + mail('[list] RE: [PATCH 2/3] Too', DROP),
    "'Too' is a reply",
  ],
  'a cover letter with a diff': [mail('[PATCH 0/3] All', DROP) + second(OTHER), "'All' is a cover letter"],
  'a damaged hunk for another file': [
    second(`${OTHER}+c\n`),
    /^old\/fan.c: the patch at p:12 is damaged there/,
  ],
})) {
  test(`${form} is named`, () => {
    const lines = outcome(patch);
    assert.match(lines[0], named);
    assert.is(lines.length, form.includes('another version') ? 2 : 1);
  });
}

test('a patch that is cut anywhere does not pass in silence', () => {
  const whole = `${OTHER}diff --git a/${FAN} b/${FAN}\nindex 1234567..89abcde 100644\n${DROP.replace(/.*\n/, '')}`;
  for (let end = OTHER.length + 'diff --git '.length; end < whole.length - 1; end += 3)
    assert.match(refused(whole.slice(0, end)), /is cut short|does not apply/, `${end}`);
  assert.match(refused(second(OTHER.slice(0, -3))), "'Two' (p:12) is cut short: the hunk @@ -1 +1 @@");
  assert.match(
    refused(mail('Two', indented(DROP))),
    'there is no diff in this that can be read; it has a diff that is',
  );
  assert.match(refused({ series: '\na -R\n', a: DROP }), /series:2.*'-R' is not understood/);
});

test('mails go by their numbers only within one series', () => {
  const order = (add, drop) => blame(checked(mail(`${add} Add`, ADD) + mail(`${drop} Drop`, DROP)));
  assert.equal(order('[list] [PATCH 2/2]', '[PATCH][1/2]'), ['hum: Drop', 'oil: Add']);
  for (const tags of [
    ['[PATCH 2/2]', '[PATCH 1/3]'],
    ['[PATCH 2/2]', '[PATCH v2 1/2]'],
    ['[PATCH] [2/2]', '[PATCH] [1/2]'],
  ])
    assert.match(
      refused(mail(`${tags[0]} Add`, ADD) + mail(`${tags[1]} Drop`, DROP)),
      "'Drop' (p:12) does not apply",
    );
});

test('a subject is decoded by its charset', () => {
  const subjectOf = (...args) => checked(Buffer.from(mail(...args), 'latin1')).findings[0].commit.subject;
  assert.is(subjectOf('=?KOI8-R?B?9sHS?= =?ISO-8859-2?q?_=B1?= x', DROP), 'Жар ą x');
  assert.is(subjectOf('=?UTF-8?q?caf=C3?=\n =?UTF-8?q?=A9?=', DROP), 'café');
  assert.is(subjectOf('=?unknown?q?caf=E9?=', DROP), 'café');
  assert.is(
    subjectOf('Outer', `From: b\nSubject: \xb1\n\n${DROP}`, 'Content-Type: text/plain; charset=latin2\n'),
    'ą',
  );
  assert.is(subjectOf('Outer', `[PATCH] Inner\n\n${DROP}`), 'Inner');
});

const textOf = (body, headers) => contentOf(entityOf(`${headers}\n${body}`)).text;

test('only alternatives stand in for each other, and HTML only for a plain diff', () => {
  const [plain, html] = [`\n${OTHER}`, `Content-Type: text/html\n\n${DROP}`];
  const diffsIn = (...each) => textOf(...parts(...each)).match(/^diff --git/gm).length;
  assert.equal(
    [
      diffsIn('alternative', plain, html),
      diffsIn('alternative', '\nText.', html),
      diffsIn('alternative', html),
      diffsIn('mixed', plain, html),
      diffsIn('mixed', plain, plain),
    ],
    [1, 1, 1, 2, 2],
  );
});

test('a boundary counts only for several parts, and a NUL does not hide a diff', () => {
  assert.is(textOf('Text.\n', 'Content-Type: text/plain; boundary=B\n'), 'Text.\n');
  assert.is(textOf(`\0\n${DROP}`, 'Subject: A\n'), `\0\n${DROP}`);
});

test('parts are read to a depth of ten', () => {
  const nested = (depth) =>
    depth === 0
      ? '\nText.'
      : `Content-Type: multipart/mixed; boundary=B${depth}x\n\n--B${depth}x\n${nested(depth - 1)}\n--B${depth}x--\n`;
  assert.equal(
    [10, 11].map((depth) => contentOf(entityOf(nested(depth))).doubts.length),
    [0, 1],
  );
});

test("the text around encoded words stays, and is not in the body's charset", () => {
  assert.is(headerText('=?UTF-8?q?a?= and =?UTF-8?q?b?=', ''), 'a and b');
  assert.is(headerText(' =?UTF-8?q?a?= \xc3\xa9', 'koi8-r'), ' a é');
  assert.is(headerText('\xc3\xa9', 'us-ascii'), 'é');
  assert.equal([...entityOf('From me\nSubject: A\n\n').headers], [['subject', 'A']]);
});

test.run();
