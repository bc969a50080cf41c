import { posix } from 'node:path';
import { inputError, startOf } from '../../base/diagnostic.js';
import type { SourceFile } from '../../base/tree.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Commit } from '../git/repository.js';
import { layoutOf, type Roots } from '../layout.js';
import { labelOf, rootAt, unreadable, usualRootOf, type TreePath } from '../tree-path.js';
import { fileDiffsIn, type FileDiff } from './file-diffs.js';
import { looksLikeMail, mailsIn } from './mail.js';

export interface Patch {
  readonly commit: Commit;
  readonly diffs: readonly FileDiff[];
}

/** Patches in the order in which they apply. */
export interface Series {
  readonly label: string;
  readonly patches: readonly Patch[];
  readonly passedOver: readonly Unchecked[];
}

const DIFF = /^(?:diff --git |--- .*\n\+\+\+ |\*\*\* .*\n--- )/m;
const PATCH_NAME = /\.(?:patch|diff|mbox|mbx|eml)$/;

function looksLikePatch({ text }: SourceFile): boolean {
  const opening = /^[ \t]*([^#\s].*)/m.exec(text)?.[1] ?? '{';
  return !/^(?:\{|\[\s*(?:[{\]]|$))/.test(opening) && (looksLikeMail(text) || DIFF.test(text));
}

/** Null unless the tree path is a patch, a mailbox or a folder of them. */
export function patchesIn(treePath: TreePath, roots?: Roots): Series | null {
  const label = labelOf(treePath, treePath.file?.name ?? treePath.path);
  if (treePath.file && !looksLikePatch(treePath.file)) return null;
  const { files, passedOver } = treePath.file
    ? { files: [treePath.file], passedOver: [] }
    : patchFilesIn(treePath, roots);
  if (files.length === 0) return null;
  const patches = files.flatMap(readPatches);
  if (patches.length === 0) throw inputError('no-patch', 'there is no diff in this', startOf(label));
  return { label, patches, passedOver };
}

function patchFilesIn(treePath: TreePath, roots?: Roots): { files: SourceFile[]; passedOver: Unchecked[] } {
  const none = { files: [], passedOver: [] };
  if (treePath.revision && treePath.path === '.') return none;
  if (
    usualRootOf(treePath) ||
    (roots && layoutOf(treePath, roots).paths.some((path) => path && rootAt(treePath, path)))
  )
    return none;
  const read = (path: string): SourceFile => {
    const file = treePath.tree.read(path);
    if ('cause' in file) throw unreadable(treePath, path, file.cause);
    return file;
  };
  // quilt's list gives the order, and leaves out the patches that are switched off.
  const list = treePath.tree.read(posix.join(treePath.path, 'series'));
  if (!('cause' in list)) {
    const names = list.text.match(/^[^#\s]+/gm) ?? [];
    return { files: names.map((name) => read(posix.join(treePath.path, name))), passedOver: [] };
  }
  const numbered = (path: string): string => path.replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  const paths = (treePath.tree.filesBelow?.(treePath.path) ?? []).filter(
    (path) => path !== '' && !/(?:^|\/)\.[^/]*$/.test(path),
  );
  const own = paths
    .filter((path) => posix.dirname(path) === treePath.path)
    .sort((a, b) => (numbered(a) < numbered(b) ? -1 : 1));
  const files = own
    .filter((path) => PATCH_NAME.test(path) || /^\d+-[^.]*$/.test(posix.basename(path)))
    .map(read);
  const taken = new Set(files.map(({ path }) => path));
  const others = paths.filter((path) => !taken.has(path)).sort();
  const why =
    "it is no .patch, .diff, .mbox or .eml file at the top of the folder, and there is no 'series' file to list it";
  return { files, passedOver: others.map((what) => ({ what, why })) };
}

function readPatches({ name, text }: SourceFile): Patch[] {
  if (!looksLikeMail(text)) {
    const diffs = fileDiffsIn(text);
    if (diffs.length === 0) throw inputError('no-patch', 'there is no diff in this', startOf(name));
    const subject =
      /^(?:Subject|Description): *(.+)/m.exec(text.slice(0, text.search(DIFF)))?.[1] ?? posix.basename(name);
    return [{ commit: { id: '', subject, patch: `${name}:1` }, diffs }];
  }
  const patches = mailsIn(text)
    .filter(({ subject }) => !/^re:/i.test(subject))
    .map(({ commit: id, subject, body, line }) => ({
      number: Number(/^[^\]]*\b(\d+)\/\d+\s*\]/.exec(subject)?.[1]),
      commit: { id, subject: subject.replace(/^(?:\[[^\]]*\]\s*)+/, ''), patch: `${name}:${line}` },
      diffs: fileDiffsIn(body),
    }))
    .filter(({ diffs }) => diffs.length > 0);
  // Mail arrives in any order.
  const numbers = new Set(patches.map(({ number }) => number));
  return numbers.size === patches.length && !numbers.has(NaN)
    ? patches.sort((a, b) => a.number - b.number)
    : patches;
}
