// One mail's headers, and the text in its body and attachments.
import { TextDecoder } from 'node:util';
import { bufferOf, byteTextOf, decoded, withLineFeeds, type ByteText } from './byte-text.js';

export interface Entity {
  /** Unfolded, by their names in small letters. */
  readonly headers: ReadonlyMap<string, ByteText>;
  readonly body: ByteText;
}

export interface Content {
  /** Of all the parts that are text, in their order. */
  readonly text: ByteText;
  /** Of the first part. */
  readonly charset: string;
  /** The other parts that may hold a patch, each as the rest of a sentence on the mail. */
  readonly doubts: readonly string[];
}

/** A name has any printable characters but the colon. A mail that was delivered twice has a `>From` line too. */
const FIELD = /(?:([!-9;-~]+)[ \t]*:|>?From )([^\n]*(?:\n[ \t][^\n]*)*)(?:\n|$)/y;
const DEEPEST_PART = 10;
const DIFF = /^(?:diff --git |@@ -\d)/m;

export function entityOf(text: ByteText): Entity {
  const headers = new Map<string, ByteText>();
  let end = (FIELD.lastIndex = 0);
  for (let match; (match = FIELD.exec(text)); end = FIELD.lastIndex) {
    const name = match[1]?.toLowerCase();
    if (name && !headers.has(name)) headers.set(name, match[2]!.replace(/\r?\n[ \t]/g, ' ').trim());
  }
  return { headers, body: text.slice(end).replace(/^\r?\n/, '') };
}

function parameter(header: ByteText, name: string): string {
  const match = new RegExp(`[;\\s]${name}\\s*=\\s*(?:"([^"]*)"|([^\\s;]+))`, 'i').exec(header);
  return match?.[1] ?? match?.[2] ?? '';
}

function unquote(text: ByteText): ByteText {
  return text.replace(/=(?:([\dA-F]{2})|[ \t]*\r?\n|$)/gi, (_, hex?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : '',
  );
}

/** Each line may have its own padding, and a list may put a plain footer below. */
function unbase64(text: ByteText): ByteText {
  return text.replace(/(?:^[ \t]*[A-Za-z\d+/=]*[ \t\r]*(?:\n|(?![^])))+/gm, (lines) =>
    lines
      .split(/=+/)
      .map((piece) => byteTextOf(Buffer.from(piece, 'base64')))
      .join(''),
  );
}

/** In `format=flowed`, a first space is padding, and a last one says that the line goes on. */
function unflow(text: ByteText, dropsSpace: boolean): ByteText {
  return text.replace(/^ /gm, '').replace(/(?<!^--) \n/gm, dropsSpace ? '' : ' ');
}

export function contentOf({ headers, body }: Entity, depth = 0): Content {
  const type = headers.get('content-type') ?? '';
  const charset = parameter(type, 'charset');
  const unread = (what: string): Content => ({ text: '', charset, doubts: [`has ${what}`] });
  if (depth > DEEPEST_PART) return unread(`parts that lie more than ${DEEPEST_PART} deep`);
  if (/^(?:image|audio|video)\/|-signature\b/i.test(type)) return { text: '', charset, doubts: [] };

  const encoding = /[\w-]+/.exec(headers.get('content-transfer-encoding') ?? '')?.[0].toLowerCase() ?? '';
  if (encoding.includes('uue')) return unread(`a part in ${encoding}`);
  const text = withLineFeeds(
    encoding === 'base64' ? unbase64(body) : encoding === 'quoted-printable' ? unquote(body) : body,
  );
  if (/^message\/rfc822/i.test(type)) return contentOf(entityOf(text), depth + 1);
  const boundary = /^multipart\//i.test(type) && parameter(type, 'boundary');
  if (boundary) return contentOfParts(text, boundary, /^multipart\/alternative/i.test(type), depth);
  if (text.includes('\0') && !DIFF.test(text)) return unread('an attachment that is packed, or no text');
  const isFlowed = /^flowed$/i.test(parameter(type, 'format'));
  return {
    text: isFlowed ? unflow(text, /^yes$/i.test(parameter(type, 'delsp'))) : text,
    charset,
    doubts: [],
  };
}

function contentOfParts(body: ByteText, boundary: string, areAlternatives: boolean, depth: number): Content {
  const pieces: ByteText[][] = [[]];
  const outside = [pieces[0]!];
  for (const line of body.split('\n')) {
    const rest = line.startsWith(`--${boundary}`) ? line.slice(boundary.length + 2).trim() : null;
    if (rest === '' || rest === '--') pieces.push([]);
    else pieces.at(-1)!.push(`${line}\n`);
    if (rest === '--') outside.push(pieces.at(-1)!);
  }
  const parts = pieces
    .filter((piece) => !outside.includes(piece))
    .map((piece) => entityOf(piece.join('')))
    .map((entity) => ({
      isHtml: /^text\/html/i.test(entity.headers.get('content-type') ?? ''),
      ...contentOf(entity, depth + 1),
    }));
  // An alternative should say the same as the first. Some programs put the attachments into one of them, though.
  const hasPlainDiff = parts.some(({ isHtml, text }) => !isHtml && DIFF.test(text));
  const texts = parts
    .filter(({ isHtml }) => !(areAlternatives && isHtml && hasPlainDiff))
    .map(({ text }) => text.replace(/(?<=[^\n])$/, '\n'));
  const isLost = outside.some((piece) => DIFF.test(piece.join('')));
  return {
    text: (areAlternatives ? [...new Set(texts)] : texts).join(''),
    charset: parts[0]?.charset ?? '',
    doubts: [...parts.flatMap(({ doubts }) => doubts), ...(isLost ? ['has a diff outside its parts'] : [])],
  };
}

function inCharset(text: ByteText, charset: string): string {
  try {
    return /^(?:utf-?8|us-ascii|)$/i.test(charset)
      ? decoded(text)
      : new TextDecoder(charset).decode(bufferOf(text));
  } catch {
    // The name is not that of a charset which Node knows.
    return decoded(text);
  }
}

const WORD = /=\?([^?\s*]+)[^?\s]*\?([bq])\?([^?]*)\?=/gi;

/** The value of a header, which may have words such as `=?UTF-8?q?caf=C3=A9?=`. */
export function headerText(value: ByteText, charset: string): string {
  const pieces: { text: ByteText; charset: string }[] = [];
  let end = 0;
  for (const { 0: whole, 1: own = '', 2: encoding = '', 3: word = '', index } of value.matchAll(WORD)) {
    const between = value.slice(end, index);
    if (end === 0 || between.trim() !== '') pieces.push({ text: between, charset: '' });
    const text = /b/i.test(encoding) ? unbase64(word) : unquote(word.replaceAll('_', ' '));
    // A character may be split between two words.
    if (pieces.at(-1)?.charset === own) pieces.at(-1)!.text += text;
    else pieces.push({ text, charset: own });
    end = index + whole.length;
  }
  pieces.push({ text: value.slice(end), charset: end === 0 ? charset : '' });
  return pieces.map((piece) => inCharset(piece.text, piece.charset)).join('');
}
