// Whether two trees differ in a file of some kind, at the least cost. No patch is applied for it.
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

/** The first file below two folders that `matters` and differs; null if there is none. */
export function firstTouched(
  old: TreePath,
  current: TreePath,
  matters: (path: string) => boolean,
): Touched | null {
  const { changed, doubtful } = candidatesOf(old, current);
  const sure = changed.find(matters);
  if (sure !== undefined) return { path: sure, isSure: true };
  const open = doubtful.filter(matters);
  if (open.length > MOST_COMPARED) return { path: open[0]!, isSure: false };
  const textIn = (folder: TreePath, path: string): string | null => {
    const file = unpatched(folder).tree.read(posix.join(folder.path, path));
    return 'cause' in file ? null : file.text;
  };
  const path = open.find((each) => textIn(old, each) !== textIn(current, each));
  return path === undefined ? null : { path, isSure: true };
}

/** Those below a folder, by their way from it. */
function within(folder: string, paths: readonly string[]): string[] {
  const prefix = folder === '.' ? '' : `${folder}/`;
  return paths.flatMap((path) => (path.startsWith(prefix) ? path.slice(prefix.length) : []));
}

function candidatesOf(old: TreePath, current: TreePath): Candidates {
  if (old.tree === current.tree && old.path === current.path) return { changed: [], doubtful: [] };
  const patched = current.patches ? current : old.patches ? old : null;
  if (patched) {
    const base = { ...patched.patches!.base, path: patched.path };
    const { changed, doubtful } = patched === current ? candidatesOf(old, base) : candidatesOf(base, current);
    return { changed: [...within(patched.path, [...patched.patches!.paths]), ...changed], doubtful };
  }
  return byGit(old, current) ?? byGit(current, old) ?? byListing(old, current);
}

/** Null unless the first is a revision, and the other is the same folder of the same repository. */
function byGit({ revision, path }: TreePath, other: TreePath): Candidates | null {
  if (!revision) return null;
  const { repository, commit } = revision;
  if (!isSameFolder(repository, path, other)) return null;
  if (other.revision)
    return { changed: within(path, repository.changedPaths(commit, other.revision.commit)), doubtful: [] };
  const { changed, doubtful } = repository.changedInCheckout(commit, other.checkout?.isStaged ?? false);
  return { changed: within(path, changed), doubtful: within(path, doubtful) };
}

function isSameFolder(repository: Repository, path: string, other: TreePath): boolean {
  const own = repositoryOf(other);
  if (own) return own === repository && other.path === path;
  const folder = absolutePathOf(other, other.path);
  return findUpwards(folder, '.git') === repository.top && repository.pathOf(folder) === path;
}

function byListing(old: TreePath, current: TreePath): Candidates {
  const [before, after] = [old, current].map(
    ({ tree, path }) => new Set(within(path, tree.filesBelow?.(path) ?? [])),
  ) as [Set<string>, Set<string>];
  return {
    changed: [...before, ...after].filter((path) => !before.has(path) || !after.has(path)),
    doubtful: [...before].filter((path) => after.has(path)),
  };
}
