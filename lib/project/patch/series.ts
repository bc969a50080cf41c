// Finds the patches in a file or a folder.
import { posix } from 'node:path';
import { withoutUtf16 } from '../../base/decode.js';
import { inputError, startOf } from '../../base/diagnostic.js';
import { bytesOf, type SourceFile } from '../../base/tree.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Commit } from '../git/repository.js';
import { layoutOf, type Roots } from '../layout.js';
import { labelOf, rootAt, unreadable, usualRootOf, type TreePath } from '../tree-path.js';
import { byteTextOf, withLineFeeds } from './byte-text.js';
import { fileDiffsIn, type FileDiff } from './file-diffs.js';
import { looksLikeMail, mailsIn } from './mail.js';
import { gapsIn, inOrder, nameOfPatch, patchesAmong, type Posting } from './thread.js';

export interface Patch {
  readonly commit: Commit;
  readonly diffs: readonly FileDiff[];
  /** How many folders to cut off its names, where a `series` file says so. */
  readonly cut?: number | undefined;
}

/** Patches in the order in which they apply. */
export interface Series {
  readonly label: string;
  readonly patches: readonly Patch[];
  readonly passedOver: readonly Unchecked[];
}

/** What was found, before replies and cover letters are taken out. */
interface Found {
  readonly postings: readonly (Posting & Patch)[];
  readonly passedOver: readonly Unchecked[];
}

const DIFF = /^(?:diff --git |--- .*\n\+\+\+ |\*\*\* .*\n--- )/m;
/** Debian keeps a vendor's list as `ubuntu.series`. */
const LIST_NAME = /(?:^|[/.])series$/;
const PATCH_NAME = /\.(?:patch|diff|mbox|mbx|eml)$/;

function looksLikePatch({ text }: SourceFile): boolean {
  const opening = /^[ \t]*([^#\s].*)/m.exec(text)?.[1] ?? '{';
  return !/^(?:\{|\[\s*(?:[{\]]|$))/.test(opening) && (looksLikeMail(text) || DIFF.test(text));
}

/** Null unless the tree path is a patch, a mailbox, a folder of them, or quilt's list. */
export function patchesIn(treePath: TreePath, roots?: Roots): Series | null {
  const label = labelOf(treePath, treePath.file?.name ?? treePath.path);
  const found = treePath.file ? inFile(treePath.file, treePath) : inFolder(treePath, roots);
  if (!found) return null;
  const { patches, passedOver } = patchesAmong(found.postings);
  const cut = found.postings.find(({ isCut, isReply }) => isCut && !isReply);
  if (cut)
    throw inputError(
      'patch',
      `the patch ${nameOfPatch(cut.commit)} is cut short: ${cut.diffs.at(-1)?.flaw ?? 'it ends within the header of a diff'}`,
    );
  if (patches.length === 0) throw noDiff(label, found.postings);
  return { label, patches, passedOver: [...found.passedOver, ...passedOver] };
}

function noDiff(name: string, postings: readonly Posting[]): Error {
  const doubt = postings.flatMap(({ doubts, isReply }) => (isReply ? [] : doubts))[0];
  return inputError(
    'no-patch',
    `there is no diff in this${doubt ? ` that can be read; it ${doubt}` : ''}`,
    startOf(name),
  );
}

function withGaps(postings: readonly Posting[], others: readonly Unchecked[] = []): Found {
  return { postings, passedOver: [...others, ...gapsIn(postings)] };
}

function inFile(file: SourceFile, treePath: TreePath): Found | null {
  if (looksLikePatch(file)) return withGaps(postingsIn(file));
  const folder = { ...treePath, path: posix.dirname(treePath.path), file: null };
  return LIST_NAME.test(treePath.path) ? listedIn(file, folder) : null;
}

function inFolder(treePath: TreePath, roots?: Roots): Found | null {
  if (treePath.revision && treePath.path === '.') return null;
  if (
    usualRootOf(treePath) ||
    (roots && layoutOf(treePath, roots).paths.some((path) => path && rootAt(treePath, path)))
  )
    return null;
  const list = treePath.tree.read(posix.join(treePath.path, 'series'));
  if (!('cause' in list)) return listedIn(list, treePath);

  const numbered = (path: string): string => path.replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  const paths = (treePath.tree.filesBelow?.(treePath.path) ?? [])
    .filter((path) => path !== '' && !/(?:^|\/)\.[^/]*$/.test(path))
    .sort((a, b) => (numbered(a) < numbered(b) ? -1 : 1));
  const matching = (pattern: RegExp): string[] =>
    paths.filter((path) => pattern.test(posix.relative(treePath.path, path)));
  const files = matching(/^[^/]*$/).filter(
    (path) => PATCH_NAME.test(path) || /^\d+-[^.]*$/.test(posix.basename(path)),
  );
  const maildir =
    files.length > 0 ? [] : matching(/^(?:cur|new)\/[^/]*$/).filter((path) => isMail(treePath, path));
  const taken = new Set([...files, ...maildir]);
  if (taken.size === 0) return null;

  const postings = [...taken].flatMap((path) => postingsAt(treePath, path));
  const why =
    "it is no .patch, .diff, .mbox or .eml file at the top of the folder, and there is no 'series' file to list it";
  const others = paths.filter((path) => !taken.has(path)).map((what) => ({ what, why }));
  return withGaps(maildir.length > 0 ? inOrder(postings) : postings, others);
}

function isMail(treePath: TreePath, path: string): boolean {
  const file = treePath.tree.read(path);
  return 'text' in file && looksLikeMail(file.text);
}

/** Quilt's list gives the order, and leaves out the patches that are switched off. So a gap in it is meant. */
function listedIn({ name, text }: SourceFile, treePath: TreePath): Found | null {
  const postings = text.split('\n').flatMap((line, index) => {
    const [path, ...options] = line.replace(/(?:^|\s)#.*/, '').match(/\S+/g) ?? [];
    if (path === undefined) return [];
    const level = /^(?:-p ?(\d+))?$/.exec(options.join(' '));
    if (!level)
      throw inputError('patch', `'${options.join(' ')}' is not understood; only -pN may follow a patch`, {
        ...startOf(name),
        line: index + 1,
      });
    const cut = level[1] === undefined ? undefined : Number(level[1]);
    return postingsAt(treePath, posix.join(treePath.path, path)).map((posting) => ({ ...posting, cut }));
  });
  return postings.length > 0 ? { postings, passedOver: [] } : null;
}

function postingsAt(treePath: TreePath, path: string): readonly Posting[] {
  const file = treePath.tree.read(path);
  if ('cause' in file) throw unreadable(treePath, path, file.cause);
  return postingsIn(file);
}

function postingsIn(file: SourceFile): readonly Posting[] {
  const { name } = file;
  const text = withLineFeeds(byteTextOf(withoutUtf16(bytesOf(file))).replace(/^\xef\xbb\xbf/, ''));
  if (looksLikeMail(text))
    return inOrder(
      mailsIn(text).map(({ commit: id, subject, isReply, place, line, text: body, doubts }) => {
        const read = fileDiffsIn(body);
        const commit = { id, subject, patch: `${name}:${line}` };
        const hasInterdiff = /^Interdiff\b.*:$/m.test(body);
        return { ...read, doubts: [...doubts, ...read.doubts], commit, isReply, place, hasInterdiff };
      }),
    );
  const message = file.text.slice(0, file.text.search(DIFF));
  const [, subject = posix.basename(name)] =
    /^(?:Subject|Description): *(.+)/m.exec(message) ??
    /^# HG changeset patch\n(?:#.*\n)*(.+)/.exec(message) ??
    [];
  const commit = { id: '', subject, patch: `${name}:1` };
  const posting = { ...fileDiffsIn(text), commit, isReply: false, place: null, hasInterdiff: false };
  if (posting.diffs.length === 0 && !posting.isCut) throw noDiff(name, [posting]);
  return [posting];
}
