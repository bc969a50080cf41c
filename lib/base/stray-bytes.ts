/** A byte that is not UTF-8, as `decodeChunks` keeps it. */
export const STRAY_BYTE = /([\udc80-\udcff])/u;

/** UTF-8, but for the bytes that `decodeChunks` could not decode. */
export function encodeKeepingBytes(text: string): Uint8Array {
  if (!STRAY_BYTE.test(text)) return Buffer.from(text);
  // As Latin-1, a code unit is written as its low byte.
  return Buffer.concat(
    text.split(STRAY_BYTE).map((part, index) => Buffer.from(part, index % 2 === 1 ? 'latin1' : 'utf8')),
  );
}
