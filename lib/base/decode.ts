import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { countInput } from './volume.js';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Tells UTF-16 by its byte-order mark, or by the zero half of a leading ASCII character. */
function detectEncoding(start: Uint8Array): Encoding {
  const [first, second] = start;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** Text with no byte-order mark and `\n` for every line end. Bytes that are not UTF-8 are read as Latin-1. */
export function decode(bytes: Buffer): string {
  const text = decodeCharacters(bytes);
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** Whether the bytes are just the UTF-8 of the text that `decode` gives. */
export function isPlainText(bytes: Buffer): boolean {
  return (
    detectEncoding(bytes) === 'utf-8' && withoutMark(bytes) === bytes && !bytes.includes(13) && isUtf8(bytes)
  );
}

/** UTF-16 as UTF-8. Any other bytes stay as they are. */
export function withoutUtf16(bytes: Buffer): Buffer {
  return detectEncoding(bytes) === 'utf-8' ? bytes : Buffer.from(decodeCharacters(bytes));
}

/** Like `decode`, but it leaves the line ends as they are. */
function decodeCharacters(bytes: Buffer): string {
  countInput(bytes.length);
  const encoding = detectEncoding(bytes);
  return encoding === 'utf-8' ? decodeBytes(withoutMark(bytes)) : new TextDecoder(encoding).decode(bytes);
}

/**
 * Edits a file's text, and keeps its encoding, its byte-order mark and its line ends. Unless `isUnicode`, the
 * edit may add only ASCII, and sees each byte as a character, so that all of them stay as they are.
 */
export function editBytes(original: Buffer, edit: (text: string, isUnicode: boolean) => string): Buffer {
  const encoding = detectEncoding(original);
  if (encoding === 'utf-8') {
    const body = withoutMark(original);
    const as = isUtf8(body) ? 'utf8' : 'latin1';
    return Buffer.concat([
      original.subarray(0, original.length - body.length),
      Buffer.from(edit(body.toString(as), as === 'utf8'), as),
    ]);
  }
  const text = edit(decodeCharacters(original), true);
  const bytes = Buffer.from(original[0]! >= 0xfe ? `\ufeff${text}` : text, 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

/**
 * Decodes a stream, wherever its chunks happen to end. A byte that is not UTF-8 becomes the lone surrogate
 * U+DC00 plus its value, so that it can be told from a character, and `encodeKeepingBytes` can write it back.
 */
export function* decodeChunks(chunks: Iterable<Buffer>): Generator<string> {
  let decoder: TextDecoder | null | undefined;
  let held: Buffer = Buffer.alloc(0);
  for (const chunk of chunks) {
    countInput(chunk.length);
    let bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    if (decoder === undefined) {
      if ((held = bytes).length < MARK.length) continue;
      const encoding = detectEncoding(bytes);
      decoder = encoding === 'utf-8' ? null : new TextDecoder(encoding);
      bytes = withoutMark(bytes);
    }
    // A character of UTF-8 has up to four bytes, all of them above ASCII.
    let end = bytes.length;
    for (let back = 1; !decoder && back < 4 && bytes.at(-back)! >= 0x80 && end === bytes.length; back++) {
      if (bytes.at(-back)! >= 0xc0) end -= back;
    }
    held = bytes.subarray(end);
    yield decoder ? decoder.decode(bytes, { stream: true }) : decodeBytes(bytes.subarray(0, end), true);
  }
  if (held.length > 0)
    yield detectEncoding(held) === 'utf-8' ? decodeBytes(held, true) : decodeCharacters(held);
}

const MARK = Buffer.from([0xef, 0xbb, 0xbf]);

function withoutMark(bytes: Buffer): Buffer {
  return MARK.equals(bytes.subarray(0, MARK.length)) ? bytes.subarray(MARK.length) : bytes;
}

const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** One stray byte does not spoil the UTF-8 around it. */
function decodeBytes(bytes: Buffer, marksStrays = false): string {
  if (isAscii(bytes)) return bytes.toString('latin1');
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(SEQUENCE, (text) => {
    const sequence = Buffer.from(text, 'latin1');
    if (isUtf8(sequence)) return sequence.toString();
    return marksStrays ? String.fromCharCode(...Array.from(sequence, (byte) => 0xdc00 + byte)) : text;
  });
}
