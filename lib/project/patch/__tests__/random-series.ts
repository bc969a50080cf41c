// Random commits, and the forms that their mail may take. Text here has a character for each byte.
const utf8 = (text) => Buffer.from(text).toString('latin1');
const pick = (dice, choices) => choices[dice(choices.length)];

export const PATHS = [
  'qapi/fan.json',
  'qapi/oil.json',
  'fan.json',
  'a/fan.json',
  'b/qapi/fan.json',
  'qapi/two words.json',
  'x b/x b.json',
  'schéma/冷.json',
  'qapi/"say".json',
  'qapi/back\\slash\ttab.json',
  'fan.c',
];

const LINES = [
  "{ 'command': 'spin' }\n",
  '##\n',
  '\n',
  ' \n',
  '-- \n',
  '- \n',
  '-- a/qapi/fan.json\n',
  '++ b/qapi/fan.json\n',
  'diff --git a/x b/x\n',
  '@@ -1 +1 @@\n',
  'From me Mon Sep 17 00:00:00 2001\n',
  '\\ No newline at end of file\n',
  utf8('# café =41 =\n'),
  '# caf\xe9\n',
  '# one\rtwo\n',
  '# dos\r\n',
  `# ${'long '.repeat(30)}\t\n`,
];

const SUBJECTS = [
  'Drop hum',
  '[fans] Re: spin [twice]',
  'Re: a reply, it seems',
  utf8(
    'Laß den Lüfter 冷 laufen, and go on for so long that the subject is folded over several lines of the header',
  ),
  'Go 1/2 as  fast\nin two lines',
  'Quote =?UTF-8?q?x?= and "this"',
];

const BODIES = [
  '',
  'From here on\nNote: it spins.\n',
  'Before:\n\n    diff --git a/qapi/fan.json b/qapi/fan.json\n    @@ -1 +1 @@\n    -a\n    +b\n',
  '@@ -1 +1 @@\n-a\n+b\n',
  'Only in qapi: fan.json\n',
  '*** qapi/fan.json\n--- qapi/fan.json\n',
  'So:\n--- a/qapi/fan.json\n+++ b/qapi/fan.json\nand more.\n',
  'Subject: The real one\n\nText.\n',
  'Text.\n---\n 9 files changed, 90 insertions(+)\n',
];

export function someLines(dice, count) {
  return Array.from({ length: count }, () => (dice(3) ? `# line ${dice(50)}\n` : pick(dice, LINES)));
}

export function editedLines(dice, lines) {
  for (let edits = 1 + dice(3); edits > 0; edits--)
    lines = lines.toSpliced(dice(lines.length + 1), dice(3), ...someLines(dice, dice(3)));
  return lines;
}

function newFile(dice) {
  const text = someLines(dice, pick(dice, [20, 30, 3, 0])).join('');
  const odd = [text.slice(0, -1), `\xef\xbb\xbf${text}`, text.replaceAll('\n', '\r\n'), `\0${text}`];
  return { mode: 100644, text: odd[dice(8)] ?? text };
}

function change(dice, files) {
  const [path, other] = [pick(dice, [...files.keys()]), pick(dice, PATHS)];
  const file = files.get(path) ?? newFile(dice);
  const edited = { ...file, text: editedLines(dice, file.text.split(/(?<=\n)/)).join('') };
  const changes = [
    () => files.set(path ?? other, edited),
    () => files.set(path ?? other, edited),
    () => files.set(other, newFile(dice)),
    () => files.delete(path),
    () => files.delete(path) && files.set(other, pick(dice, [file, edited])),
    () => files.set(other, pick(dice, [file, edited])),
    () => files.set(other, file).set(path ?? other, edited),
    () => files.set(path ?? other, { ...file, mode: 100755 }),
    () => files.set(path ?? other, files.get(other) ?? edited).set(other, file),
  ];
  pick(dice, changes)();
}

/** The files and the message of some commits. Each changes something. */
export function history(dice) {
  const files = new Map(PATHS.filter(() => dice(2)).map((path) => [path, newFile(dice)]));
  return Array.from({ length: 2 + dice(3) }, (_, index) => {
    for (let changes = index && 1 + dice(4); changes > 0; changes--) change(dice, files);
    files.set('count', { mode: 100644, text: `${index}\n` });
    return { files: new Map(files), message: `${pick(dice, SUBJECTS)}\n\n${pick(dice, BODIES)}` };
  });
}

const base64 = (text) => `${Buffer.from(text, 'latin1').toString('base64').replace(/.{76}/g, '$&\n')}\n`;
const quotedPrintable = (text) =>
  text
    .replace(
      /[^\n -<>-~]| (?=\n)|^From/gm,
      (each) => `=${Buffer.from(each[0], 'latin1').toString('hex')}${each.slice(1)}`,
    )
    .replace(/[^\n=]{40}(?=[^\n])/g, '$&=\n');

/** Each gives headers and a body for a text. */
const PARTS = [
  (text) => `Content-Type: text/plain; charset=UTF-8\n\n${text}`,
  (text) => `X-example.org-Scan: clean\ncontent-transfer-encoding: BASE64\n\n${base64(text)}`,
  (text) => `Content-Transfer-Encoding:\n quoted-printable\n\n${quotedPrintable(text)}`,
];
const WRAPPERS = [
  (part) => part,
  (part) =>
    `Content-Type: multipart/signed;\n\tboundary="=-a (b)"\n\nIn parts.\n--=-a (b)\n${part}\n--=-a (b)\n` +
    'Content-Type: application/pgp-signature\n\nsigned\n--=-a (b)--\n',
  (part) =>
    'Content-Type: multipart/alternative; boundary=A\n\n--A\n\nSee below.\n--A\n' +
    `Content-Type: multipart/mixed; boundary=B\n\n--B\nContent-Type: text/html\n\n<p>See.</p>\n--B\n${part}\n--B--\n\n--A--\n`,
];

/** The mails of `git format-patch` as other programs would send them. */
export function remailed(dice, mailbox) {
  const mails = mailbox.split(/(?<![^\n])(?=From \w{40} )/).map((mail) => {
    const end = mail.indexOf('\n\n');
    const [headers, body] = [mail.slice(0, end), mail.slice(end + 2)];
    if (headers.includes('multipart') || dice(4) === 0) return mail;
    const part = pick(dice, WRAPPERS)(pick(dice, PARTS)(body));
    return `${headers.replace(/\nContent-.*/g, '')}\n${part}\n`;
  });
  return mails.join('');
}
