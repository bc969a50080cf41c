import { isAscii, isUtf8 } from 'node:buffer';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Tells UTF-16 by its byte-order mark, or by the zero half of a leading ASCII character. */
export function detectEncoding(start: Uint8Array): Encoding {
  const [first, second] = start;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** Text with no byte-order mark and `\n` for every line end. Bytes that are not UTF-8 are read as Latin-1. */
export function decode(bytes: Uint8Array): string {
  const text = decodeCharacters(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

function decodeCharacters(bytes: Buffer): string {
  const encoding = detectEncoding(bytes);
  if (encoding !== 'utf-8') return new TextDecoder(encoding).decode(bytes);
  if (isAscii(bytes)) return bytes.toString('latin1');
  const body = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  return body.toString(isUtf8(body) ? 'utf8' : 'latin1');
}
