// Reads a file, as far as is needed to tell whether it is worth parsing.
import { closeSync, constants, fstatSync, lstatSync, openSync, readSync, statSync } from 'node:fs';
import { decode } from '../../../base/decode.js';
import { causeOf } from '../../../base/diagnostic.js';
import { readBytes } from '../../../base/folder.js';
import { LIMITS, pastLimit } from '../../../base/limits.js';
import { countInput } from '../../../base/volume.js';
import { firstLook } from './first-look.js';
import { faultOfLink, hasLostBytes, NAME_NOT_UTF8, type ListedFile } from './list.js';

export type Loaded =
  /** `isFile` is false for a pipe, which can be neither read again nor written. */
  | {
      readonly kind: 'source';
      readonly text: string;
      readonly isAboutQemu: boolean;
      readonly isFile: boolean;
    }
  /** `plain` is text that cannot have a use. A `folder` is another repository inside this one. */
  | { readonly kind: 'plain' | 'binary' | 'folder' | 'absent' }
  | { readonly kind: 'unread'; readonly why: string };

/** As much as git looks at to tell a binary file. */
const START_BYTES = 8000;
/** Fresh memory costs more than the reading does, so all but large files go through this one buffer. */
const SHARED_BYTES = 1024 * 1024;
const WEIGHT_OF_SOURCE = 16;
let shared: Buffer | undefined;

const isUtf16 = (bytes: Buffer): boolean =>
  /^(?:\xff\xfe|\xfe\xff|(?:[\t-~]\0){4}|(?:\0[\t-~]){4})/.test(bytes.toString('latin1', 0, 8));

const isUtf32 = (bytes: Buffer): boolean =>
  /^(?:(?:\xff\xfe|[\t-~]\0)\0\0(?:[^\0][^]\0\0){2}|\0\0(?:\xfe\xff|\0[\t-~])(?:\0\0[^][^\0]){2})/.test(
    bytes.toString('latin1', 0, 12),
  );

const isBinary = (bytes: Buffer): boolean =>
  bytes.subarray(0, START_BYTES).includes(0) && !isUtf16(bytes) && !isUtf32(bytes);

function looked(bytes: Buffer, { inProject }: ListedFile, isFile = true): Loaded {
  if (isBinary(bytes)) return { kind: 'binary' };
  if (isUtf32(bytes)) return { kind: 'unread', why: 'it is in UTF-32; save it as UTF-8' };
  const look = firstLook(inProject, isUtf16(bytes) ? decode(bytes) : bytes.toString('latin1'));
  // To follow a program takes many times as long as to read a schema of its size.
  if (look) countInput(WEIGHT_OF_SOURCE * bytes.length);
  return look ? { kind: 'source', text: decode(bytes), isFile, ...look } : { kind: 'plain' };
}

function fromDescriptor(descriptor: number, file: ListedFile): Loaded {
  const status = fstatSync(descriptor);
  if (!status.isFile()) return { kind: status.isDirectory() ? 'folder' : 'absent' };
  let bytes = (shared ??= Buffer.allocUnsafe(SHARED_BYTES));
  let length = readSync(descriptor, bytes, 0, status.size > SHARED_BYTES ? START_BYTES : SHARED_BYTES, null);
  if (status.size > SHARED_BYTES) {
    if (isBinary(bytes.subarray(0, length))) return { kind: 'binary' };
    if (status.size > LIMITS.fileBytes) return { kind: 'unread', why: `it is ${pastLimit('fileBytes')}` };
    bytes = Buffer.concat([bytes.subarray(0, length)], status.size);
  }
  for (let more = 1; more > 0 && length < status.size; length += more)
    more = readSync(descriptor, bytes, length, status.size - length, null);
  return looked(bytes.subarray(0, length), file);
}

/** For a file that a value leads to. Null if it is no source code that can be read. */
export function textOfFile(name: string): string | null {
  try {
    const status = lstatSync(name);
    const bytes = status.isFile() && status.size <= LIMITS.sourceBytes ? readBytes(name) : null;
    return bytes && !isBinary(bytes) && !isUtf32(bytes) ? decode(bytes) : null;
  } catch {
    // The scan names it when it comes to it.
    return null;
  }
}

/** `roots` are the paths that the user named, out of which no link leads. */
export function load(file: ListedFile, roots: readonly string[]): Loaded {
  let descriptor: number | undefined;
  try {
    const flags = constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW;
    if (file.isNamed && (file.name === '-' || !statSync(file.name).isFile()))
      return looked(readBytes(file.name), file, false);
    descriptor = openSync(file.name, file.isNamed ? constants.O_RDONLY : flags);
    return fromDescriptor(descriptor, file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    if (code === 'ENOENT' && hasLostBytes(file.name)) return { kind: 'unread', why: NAME_NOT_UTF8 };
    // Git lists a file that was deleted, until that is staged.
    if (code === 'ENOENT' || code === 'ENXIO') return { kind: 'absent' };
    const why = code === 'ELOOP' || code === 'EMLINK' ? faultOfLink(file.name, roots) : causeOf(error);
    return why === null ? { kind: 'absent' } : { kind: 'unread', why };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
