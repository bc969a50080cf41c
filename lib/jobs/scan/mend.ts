// The rewrites of a scan, as new contents for its files and as a patch.
import { isUtf8 } from 'node:buffer';
import { formatPatch, FILE_HEADERS_ONLY, structuredPatch } from 'diff';
import { decode } from '../../base/decode.js';
import { readBytes } from '../../base/folder.js';
import { inTurn, withEdits, type Edit } from '../../client/code/mend/edit.js';
import type { Scan } from './result.js';
import { scanFor, type Fixable, type ScanOptions } from './scan.js';
import type { FileUses } from './uses.js';

export interface MendedFile {
  /** From the current folder. */
  readonly file: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
  /** How many of its uses are gone. */
  readonly uses: number;
}

export interface Mending {
  /** Of the files as they are. */
  readonly scan: Scan;
  readonly files: readonly MendedFile[];
  /** The files with fixable uses that are left as they are, each with the reason. */
  readonly left: readonly { readonly file: string; readonly why: string }[];
}

/** What one rewrite gives may have a rewrite of its own. */
const MOST_ROUNDS = 4;

/** Of two rewrites that touch, the second waits for the next round. */
function editsOf({ rewrites }: FileUses): Edit[] {
  const all = inTurn(rewrites.flat());
  return all ?? rewrites.reduce<Edit[]>((edits, more) => inTurn([...edits, ...more]) ?? edits, []);
}

const isLeft = ({ uses }: FileUses): number => uses.filter(({ fixable }) => !fixable).length;

/** The result is scanned again, and counts only if it has nothing that the original did not have. */
function mended({ listed: { name: file }, text, found, usesWith }: Fixable): MendedFile | string {
  const before = readBytes(file);
  if (decode(before) !== text) return 'it changed while it was scanned';
  let [after, now] = [before, found];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const bytes = withEdits(after, decode(after), editsOf(now));
    if (!bytes) return 'its encoding is damaged';
    const next = usesWith(decode(bytes));
    if (!next || isLeft(next) > isLeft(found)) break;
    [after, now] = [bytes, next];
    if (now.rewrites.length === 0) return { file, before, after, uses: found.uses.length - now.uses.length };
  }
  return 'the result would not pass a second scan';
}

/** Works out the rewrites that keep the meaning and work on every release in the range. It writes nothing. */
export function mend(paths: string | readonly string[] = '.', options: ScanOptions = {}): Mending {
  const [files, left]: [MendedFile[], Mending['left'][number][]] = [[], []];
  const scan = scanFor(paths, options, (fixable) => {
    const result = mended(fixable);
    if (typeof result === 'string') left.push({ file: fixable.listed.name, why: result });
    else files.push(result);
  });
  return { scan, files, left };
}

/** In the form that `encodeKeepingBytes` turns into the same bytes again. */
function textOf(content: Uint8Array): string {
  const bytes = Buffer.from(content);
  const stray = (byte: string): string => String.fromCharCode(0xdc00 + byte.charCodeAt(0));
  return isUtf8(bytes) ? bytes.toString() : bytes.toString('latin1').replace(/[\x80-\xff]/g, stray);
}

/** For `git apply` or `patch -p1` in the current folder. */
export function renderMending({ files }: Mending): string {
  const patchOf = ({ file, before, after }: MendedFile): string =>
    formatPatch(
      structuredPatch(`a/${file}`, `b/${file}`, textOf(before), textOf(after), undefined, undefined, {
        context: 3,
      }),
      FILE_HEADERS_ONLY,
    );
  return files.map(patchOf).join('');
}
