// A patch counts lines by their bytes, and its files may each have another encoding. So it is read with a character
// for each byte, and only what is shown or parsed is decoded.
import { decode } from '../../base/decode.js';

/** A character for each byte. */
export type ByteText = string;

/** @internal */
export const byteTextOf = (bytes: Buffer): ByteText => bytes.toString('latin1');
/** @internal */
export const bufferOf = (text: ByteText): Buffer => Buffer.from(text, 'latin1');

export function decoded(text: ByteText): string {
  return /[\x80-\xff]/.test(text) ? decode(bufferOf(text)) : text;
}

/** The first line tells how the text itself ends lines. Any other CR belongs to a file that it changes. */
export function withLineFeeds(text: ByteText): ByteText {
  const end = text.indexOf('\n');
  if (end < 0 || end === text.length - 1) return text.replace(/\r\n?/g, '\n');
  return text[end - 1] === '\r' ? text.replaceAll('\r\n', '\n') : text;
}

export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
