// Git's binary patches. It writes one for a schema that is in UTF-16, or that an attribute marks as binary.
import { createHash } from 'node:crypto';
import { inflateSync } from 'node:zlib';
import { LIMITS } from '../../base/limits.js';
import type { ByteText } from './byte-text.js';

export interface BinaryPatch {
  /** The ids of the file's git object before and after, from the `index` line. */
  readonly ids: readonly string[];
  /** `literal SIZE` or `delta SIZE`, and then the data. */
  readonly lines: readonly ByteText[];
}

const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';

/** A letter for the number of bytes, and five digits of base 85 for each four of them. */
function bytesOfLine(line: ByteText): Buffer {
  const bytes = Buffer.alloc(Math.ceil(line.length / 5) * 4);
  (line.slice(1).match(/.{5}/g) ?? []).forEach((group, index) => {
    const value = [...group].reduce((sum, digit) => sum * 85 + DIGITS.indexOf(digit), 0);
    bytes.writeUInt32BE(value >>> 0, index * 4);
  });
  return bytes.subarray(0, DIGITS.indexOf(line[0]!) - 9);
}

/** A delta is two sizes, and then orders to copy a part of the old file or to take the bytes that follow. */
function withDelta(old: Buffer, delta: Buffer): Buffer {
  let at = 0;
  const skipSize = (): void => {
    while (delta.readUInt8(at++) >= 0x80);
  };
  /** Each bit of `present` says that a byte of the number follows, from the lowest. */
  const number = (present: number): number =>
    [0, 1, 2, 3].reduce(
      (sum, byte) => sum + (present & (1 << byte) ? delta.readUInt8(at++) * 256 ** byte : 0),
      0,
    );
  skipSize();
  skipSize();
  const parts: Buffer[] = [];
  for (let size = 0; at < delta.length && size <= LIMITS.fileBytes; size += parts.at(-1)!.length) {
    const order = delta.readUInt8(at++);
    if (order < 0x80) parts.push(delta.subarray(at, (at += order)));
    else {
      const start = number(order & 0xf);
      parts.push(old.subarray(start, start + (number((order >> 4) & 0x7) || 0x10000)));
    }
  }
  return Buffer.concat(parts);
}

function hasId(content: Buffer, id = ''): boolean {
  if (/^0+$/.test(id)) return content.length === 0;
  const hash = createHash(id.length > 40 ? 'sha256' : 'sha1');
  return hash.update(`blob ${content.length}\0`).update(content).digest('hex') === id;
}

/** @internal The new content, or why there is none. */
export function applyBinary(old: Buffer, { ids, lines: [kind = '', ...data] }: BinaryPatch): Buffer | string {
  if (!hasId(old, ids[0])) return 'it is a binary patch for another version of the file';
  try {
    const content = inflateSync(Buffer.concat(data.map(bytesOfLine)), { maxOutputLength: LIMITS.fileBytes });
    const result = kind.startsWith('delta') ? withDelta(old, content) : content;
    if (hasId(result, ids[1])) return result;
  } catch {
    // Data that cannot be unpacked is as damaged as data that gives another file.
  }
  return 'its binary data is damaged';
}
