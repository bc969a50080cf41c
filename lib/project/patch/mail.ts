// Mail as far as patches need it: mailboxes, encoded subjects and bodies, and attachments.
import { decode } from '../../base/decode.js';

export interface Mail {
  /** The commit that `git format-patch` made it from; else empty. */
  readonly commit: string;
  readonly subject: string;
  /** All its parts, decoded. */
  readonly body: string;
  readonly line: number;
}

const SEPARATOR = /^From \S+ .*\n(?=[\w-]+:)/gm;
const HEADERS = /^(?:[\w-]+:.*\n(?:[ \t].*\n)*)+/;
const DEEPEST_PART = 10;

export function looksLikeMail(text: string): boolean {
  const start = text.slice(0, 100_000).trimStart();
  return /^(?:Subject|From):/im.test(HEADERS.exec(start.replace(/^From .*\n/, ''))?.[0] ?? '');
}

export function mailsIn(text: string): Mail[] {
  const first = Math.max(0, text.search(/\S/));
  const starts = [...new Set([first, ...[...text.matchAll(SEPARATOR)].map(({ index }) => index)])];
  let line = text.slice(0, first).split('\n').length;
  return starts.map((start, index) => {
    const whole = text.slice(start, starts[index + 1]);
    const message = whole.replace(/^From .*\n/, '');
    const commit = /^From ((?!0+ )[\da-f]{40,64}) /.exec(whole)?.[1] ?? '';
    const mail = { commit, subject: decodeWords(header(message, 'Subject')), body: bodyOf(message, 0), line };
    line += whole.split('\n').length - 1;
    return mail;
  });
}

function header(message: string, name: string): string {
  const unfolded = (HEADERS.exec(message)?.[0] ?? '').replace(/\n[ \t]+/g, ' ');
  return new RegExp(`^${name}:[ \\t]*(.*)`, 'im').exec(unfolded)?.[1]?.trim() ?? '';
}

function bodyOf(message: string, depth: number): string {
  const body = message.slice(HEADERS.exec(message)?.[0].length ?? 0).replace(/^\n/, '');
  const type = header(message, 'Content-Type');
  const boundary = /^multipart\/.*\bboundary=(?:"([^"]+)"|([^\s;]+))/i.exec(type);
  if (depth < DEEPEST_PART && /^message\/rfc822/i.test(type)) return bodyOf(body, depth + 1);
  if (depth < DEEPEST_PART && boundary) {
    const parts = `\n${body}`.split(`\n--${boundary[1] ?? boundary[2]}`).slice(1);
    const texts = parts.map((part) => bodyOf(part.slice(part.indexOf('\n') + 1), depth + 1));
    // Alternatives say the same, the plainest first.
    return /^multipart\/alternative/i.test(type) ? (texts[0] ?? '') : texts.join('\n');
  }
  const encoding = header(message, 'Content-Transfer-Encoding').toLowerCase();
  if (encoding === 'base64') return decode(Buffer.from(body, 'base64'));
  return encoding === 'quoted-printable' ? decode(unquote(body.replace(/=[ \t]*\n/g, ''))) : body;
}

function unquote(text: string): Buffer {
  const bytes = Buffer.from(text).toString('latin1');
  return Buffer.from(
    bytes.replace(/=([\dA-F]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
    'latin1',
  );
}

/** Words such as `=?UTF-8?q?caf=C3=A9?=`. */
function decodeWords(text: string): string {
  return text.replace(
    /=\?[^?\s]+\?([bq])\?([^?\s]*)\?=(?:\s+(?==\?))?/gi,
    (_, encoding: string, word: string) =>
      decode(
        encoding.toLowerCase() === 'b' ? Buffer.from(word, 'base64') : unquote(word.replaceAll('_', ' ')),
      ),
  );
}
