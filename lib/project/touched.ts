// In which files of some kind two trees differ, at the least cost. No patch is applied for it.
import { posix } from 'node:path';
import { findUpwards } from '../base/folder.js';
import type { Repository } from './git/repository.js';
import { absolutePathOf, repositoryOf, unpatched, type TreePath } from './tree-path.js';

export interface Touched {
  /** From the top of the trees. */
  readonly path: string;
  /** False where there were too many files to compare them all. */
  readonly isSure: boolean;
}

/** Reading more would take longer than the check of a schema does. */
const MOST_COMPARED = 100;

/** The files that are known to differ, and those that have to be read to tell. */
interface Candidates {
  readonly changed: readonly string[];
  readonly doubtful: readonly string[];
}

/** How much of a work tree git is asked about. Each takes longer than the one before, and an untracked file can only add. */
type Depth = 'staged' | 'tracked' | 'untracked';

const NONE: Candidates = { changed: [], doubtful: [] };

/** A file below two folders that `matters` and differs, and if it can be a `telling` one; null if there is none. */
export function firstTouched(
  old: TreePath,
  current: TreePath,
  matters: (path: string) => boolean,
  telling: readonly RegExp[],
): Touched | null {
  const inOrder = (paths: readonly string[] = []): string[] => [
    ...telling.flatMap((pattern) => paths.filter((path) => pattern.test(path))),
    ...paths,
  ];
  const staged = inOrder(candidatesOf(old, current, 'staged')?.changed).find(matters);
  if (staged !== undefined) return { path: staged, isSure: true };
  const { changed, doubtful } = candidatesOf(old, current, 'tracked') ?? byListing(old, current);
  const sure = inOrder(changed).find(matters);
  if (sure !== undefined) return { path: sure, isSure: true };
  const open = [...new Set(inOrder(doubtful.filter(matters)))];
  if (open.length > MOST_COMPARED) return { path: open[0]!, isSure: false };
  const path = open.find((each) => differs(old, current, each));
  return path === undefined ? null : { path, isSure: true };
}

/** All such files, and perhaps some more that patches name. Null where only a look at every file would tell. */
export function allTouched(
  old: TreePath,
  current: TreePath,
  matters: (path: string) => boolean,
): string[] | null {
  const candidates = candidatesOf(old, current, 'untracked');
  const open = candidates?.doubtful.filter(matters) ?? [];
  if (!candidates || open.length > MOST_COMPARED) return null;
  return [
    ...new Set([
      ...candidates.changed.filter(matters),
      ...open.filter((each) => differs(old, current, each)),
    ]),
  ];
}

function differs(old: TreePath, current: TreePath, path: string): boolean {
  const [before, after] = [old, current].map((folder) => {
    const file = unpatched(folder).tree.read(posix.join(folder.path, path));
    return 'cause' in file ? null : file.text;
  });
  return before !== after;
}

/** Those below a folder, by their way from it. */
function within(folder: string, paths: readonly string[]): string[] {
  const prefix = folder === '.' ? '' : `${folder}/`;
  return paths.flatMap((path) => (path.startsWith(prefix) ? path.slice(prefix.length) : []));
}

/** Null unless patches or git tell. */
function candidatesOf(old: TreePath, current: TreePath, depth: Depth): Candidates | null {
  const [before, after] = [old, current].map((folder) => ({ ...unpatched(folder), path: folder.path })) as [
    TreePath,
    TreePath,
  ];
  const isSame = before.tree === after.tree && before.path === after.path;
  const below = isSame ? NONE : (byGit(before, after, depth) ?? byGit(after, before, depth));
  return below && { ...below, changed: [...patchedIn(old), ...patchedIn(current), ...below.changed] };
}

function patchedIn({ patches, path }: TreePath): string[] {
  return patches ? [...within(path, [...patches.paths]), ...patchedIn({ ...patches.base, path })] : [];
}

/** Null unless the first is a revision, and the other is the same folder of the same repository. */
function byGit({ revision, path }: TreePath, other: TreePath, depth: Depth): Candidates | null {
  if (!revision) return null;
  const { repository, commit } = revision;
  if (!isSameFolder(repository, path, other)) return null;
  if (other.revision)
    return { changed: within(path, repository.changedPaths(commit, other.revision.commit)), doubtful: [] };
  const isStaged = other.checkout?.isStaged === true || depth === 'staged';
  const { changed, doubtful } = repository.changedInCheckout(commit, isStaged);
  const untracked = depth === 'untracked' && !isStaged ? repository.untracked() : [];
  return { changed: within(path, [...changed, ...untracked]), doubtful: within(path, doubtful) };
}

function isSameFolder(repository: Repository, path: string, other: TreePath): boolean {
  const own = repositoryOf(other);
  if (own) return own === repository && other.path === path;
  const folder = absolutePathOf(other, other.path);
  return findUpwards(folder, '.git') === repository.top && repository.pathOf(folder) === path;
}

function byListing(old: TreePath, current: TreePath): Candidates {
  const [before, after] = [old, current].map(
    (folder) => new Set(within(folder.path, unpatched(folder).tree.filesBelow?.(folder.path) ?? [])),
  ) as [Set<string>, Set<string>];
  const lone = [...before, ...after].filter((path) => !before.has(path) || !after.has(path));
  return {
    changed: [...patchedIn(old), ...patchedIn(current), ...lone],
    doubtful: [...before].filter((path) => after.has(path)),
  };
}
