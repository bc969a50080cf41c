// The rewrites of a scan, as new contents for its files and as a patch.
import { decode } from '../../base/decode.js';
import { readBytes, realPathOf } from '../../base/folder.js';
import { renderPatch, type EditedFile } from '../../base/patch.js';
import { whyNotToEdit } from '../../base/write.js';
import { inTurn, withEdits, type Edit } from '../../code/edit/edit.js';
import type { Scan } from './result.js';
import { scanFor, type Fixable, type ScanOptions } from './scan.js';
import type { FileUses } from './uses.js';

export interface MendedFile extends EditedFile {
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
  const seen = new Set<string>();
  const scan = scanFor(paths, options, (fixable) => {
    const file = fixable.listed.name;
    // A user may name both a file and a symbolic link to it.
    if (seen.size === seen.add(realPathOf(file)).size) return;
    const result = whyNotToEdit(file) ?? mended(fixable);
    if (typeof result === 'string') left.push({ file, why: result });
    else files.push(result);
  });
  return { scan, files, left };
}

/** For `git apply` or `patch -p1`, in the folder that `patchFolderOf` gives. */
export function renderMending({ files }: Mending): string {
  return renderPatch(files);
}
