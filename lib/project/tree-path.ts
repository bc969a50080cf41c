import { existsSync, statSync } from 'node:fs';
import { dirname, join, posix, resolve, sep } from 'node:path';
import { inputError, type InputError } from '../base/diagnostic.js';
import { findUpwards, folderTree, readNamedFile, realPathOf } from '../base/folder.js';
import {
  NO_SUCH_FILE,
  NOT_A_FILE,
  type SchemaSource,
  type SourceFile,
  type SourceTree,
} from '../base/tree.js';
import type { Unchecked } from '../base/unchecked.js';
import { ROOT_NAME, USUAL_ROOTS } from '../qemu/roots.js';
import type { Repository } from './git/repository.js';
import { gitTree, indexTree } from './git/tree.js';
import type { Side } from './side.js';
import type { Workspace } from './workspace.js';

export interface Revision {
  readonly repository: Repository;
  readonly commit: string;
  /** As the user knows it. */
  readonly name: string;
}

/** Where files come from. */
export interface Provenance {
  readonly tree: SourceTree;
  readonly revision: Revision | null;
  /** For a tree that is no commit, but whose paths start at the top of a repository. `head` is what it builds on. */
  readonly checkout?:
    { readonly repository: Repository; readonly head: string; readonly isStaged?: boolean } | undefined;
  /** Goes after a path in a label, such as `staged`. */
  readonly remark?: string | undefined;
  readonly workspace?: Workspace | undefined;
  readonly patches?: Patches | undefined;
}

/** What lies on top of a tree, in memory. */
export interface Patches {
  readonly base: TreePath;
  /** The files that they name. */
  readonly paths: ReadonlySet<string>;
  /** The argument, if it was written as `OLD+PATCHES`. */
  readonly name: string | undefined;
  /** Throws for a hunk that is meant for one of these schemas and cannot reach it. Gives all else that was not applied. */
  readonly misfits: (sides: readonly Side[]) => Unchecked[];
}

/** What a schema argument points at: a file or a folder, in the file system or in a commit. */
export interface TreePath extends Provenance {
  readonly path: string;
  /** Null for a folder. */
  readonly file: SourceFile | null;
}

/** A schema's root file, and where it came from. */
export interface Located extends Provenance, SchemaSource {}

/** In a bare repository, `HEAD` and `refs/heads/main` are files too. */
function isInGitFolder(): boolean {
  return existsSync('HEAD') && existsSync('objects') && existsSync('refs');
}

/** `qemu@9.2` or `qemu-ga@latest`: a side that has no files. */
export const BUILT_IN_NAME = /^qemu(-ga)?@([\w.-]*)$/;

/** The revision that an argument starts with, unless it is a path. */
export function revisionIn(argument: string): string | null {
  const isPath = argument === '-' || (existsSync(argument) && !isInGitFolder());
  return (!isPath && argument.split(':')[0]) || null;
}

/**
 * Reads `-`, a path, `REV:PATH` or `REV`; a path that exists comes first. Unless `trusted`, the includes of a file
 * in a repository cannot leave it.
 */
export function plainTreePathOf(argument: string, trusted: boolean, workspace: Workspace): TreePath {
  const name = revisionIn(argument);
  const repository = name === null ? '' : workspace.repository();
  const commit = name === null || typeof repository === 'string' ? null : repository.find(name);
  if (name === null || typeof repository === 'string' || commit === null) {
    if (argument === '-' || existsSync(argument)) return pathOnDisk(argument, trusted, workspace);
    if (BUILT_IN_NAME.test(argument))
      throw inputError(
        'no-source',
        `this needs a schema's source, and '${argument}' is a built-in release, which has none`,
      );
    const looksLikeFile = /\.(?:json|qmp|replies|patch|diff|mbox)$/.test(name ?? '');
    const why =
      typeof repository === 'string'
        ? repository && `, and ${repository}`
        : ` or revision${repository.howToFetch(name ?? '')}`;
    throw inputError('unreadable', `cannot read '${argument}': ${NO_SUCH_FILE}${looksLikeFile ? '' : why}`);
  }
  const written = argument.slice(name.length + 1);
  // As in git, a path starts at the top of the repository unless it starts with a dot.
  const path = /^\.\.?(?:\/|$)/.test(written)
    ? (repository.pathOf(written) ?? '..')
    : posix.normalize(written);
  return below({ ...topOfCommit({ repository, commit, name }), workspace }, path);
}

function pathOnDisk(argument: string, trusted: boolean, workspace: Workspace): TreePath {
  const isFolder = argument !== '-' && statSync(argument).isDirectory();
  const written = posix.normalize(argument.split(sep).join('/')).replace(/(?<=.)\/$/, '');
  // After a link, `..` does not lead to where the text says.
  const isMisled = argument.includes('..') && realPathOf(written) !== realPathOf(argument);
  const path = isMisled ? realPathOf(argument) : written;
  const fence = trusted ? null : findUpwards(realPathOf(isFolder ? path : dirname(path)), '.git');
  const tree = folderTree(fence, '.', workspace.files);
  return { tree, path, file: isFolder ? null : readNamedFile(path), revision: null, workspace };
}

export function topOfCommit(revision: Revision): TreePath {
  return { tree: gitTree(revision.repository, revision.commit), path: '.', file: null, revision };
}

/** The work tree or the index, with paths from the top as a commit has them. */
export function topOfCheckout(repository: Repository, staged = false): TreePath {
  const { top, files } = repository;
  const tree = staged ? indexTree(repository) : folderTree(top, top, files);
  const checkout = { repository, head: 'HEAD', isStaged: staged };
  return { tree, path: '.', file: null, revision: null, checkout, remark: staged ? 'staged' : undefined };
}

/** A file or folder in the tree of another tree path. It must exist. */
export function below(treePath: TreePath, written: string): TreePath {
  const path = written.replace(/(?<=.)\/$/, '');
  if (path === '.') return { ...treePath, path, file: null };
  treePath.tree.foresee?.([path.endsWith('.json') ? posix.dirname(path) : path]);
  const found = treePath.tree.read(path);
  if ('cause' in found && found.cause !== NOT_A_FILE) throw unreadable(treePath, path, found.cause);
  return { ...treePath, path, file: 'cause' in found ? null : found };
}

/** The tree path with none of its patches. */
export function unpatched<T extends Provenance>(provenance: T): T | TreePath {
  return provenance.patches ? unpatched(provenance.patches.base) : provenance;
}

/** What all the patches on a tree leave unapplied, given the schemas that were read from it. */
export function misfitsOf({ patches }: Provenance, sides: readonly Side[]): Unchecked[] {
  return patches ? [...misfitsOf(patches.base, sides), ...patches.misfits(sides)] : [];
}

export function labelOf({ revision, remark }: Pick<TreePath, 'revision' | 'remark'>, path: string): string {
  return `${revision ? `${revision.name}:` : ''}${path}${remark ? ` (${remark})` : ''}`;
}

export function unreadable(treePath: Provenance, path: string, cause: string): InputError {
  return inputError('unreadable', `cannot read '${labelOf(treePath, path)}': ${cause}`);
}

/** The repository at whose top the paths of a tree path start; none for a path of the file system. */
export function repositoryOf({ revision, checkout }: Provenance): Repository | undefined {
  return (revision ?? checkout)?.repository;
}

/** Where a path of a tree path is in the file system, or would be if it were checked out. */
export function absolutePathOf(treePath: Provenance, path: string): string {
  const top = repositoryOf(treePath)?.top;
  return top === undefined ? realPathOf(resolve(path)) : join(top, path);
}

export function locate(
  { tree, revision, checkout, remark, workspace, patches }: Provenance,
  root: SourceFile,
): Located {
  return { tree, revision, checkout, remark, workspace, patches, root };
}

/** The first of the paths that exists; null if none does. */
function firstOf(treePath: TreePath, paths: readonly string[]): Located | null {
  treePath.tree.foresee?.(paths.map(posix.dirname));
  for (const path of paths) {
    const root = treePath.tree.read(path);
    if (!('cause' in root)) return locate(treePath, root);
    if (root.cause !== NO_SUCH_FILE) throw unreadable(treePath, path, root.cause);
  }
  return null;
}

/** The tree path's file, or the usual root in its folder; null if there is none. */
export function usualRootOf(treePath: TreePath): Located | null {
  if (treePath.file) return locate(treePath, treePath.file);
  return firstOf(
    treePath,
    USUAL_ROOTS.map((name) => posix.join(treePath.path, name)),
  );
}

export function rootOf(treePath: TreePath): Located {
  const root = usualRootOf(treePath);
  if (root) return root;
  for (const name of USUAL_ROOTS) refuseIfHidden(treePath, posix.join(treePath.path, name));
  throw inputError(
    'no-schema',
    `'${labelOf(treePath, treePath.path)}' holds neither ${USUAL_ROOTS.join(' nor ')}`,
  );
}

/** A file that is missing only from a checkout was not removed. */
export function refuseIfHidden(treePath: Provenance, path: string): void {
  if (treePath.revision || treePath.remark) return;
  const file = absolutePathOf(treePath, path);
  let folder = dirname(file);
  while (!existsSync(folder)) folder = dirname(folder);
  const repository =
    treePath.checkout?.repository ?? (findUpwards(folder, '.git') && treePath.workspace?.repository(folder));
  if (!repository || typeof repository === 'string') return;
  const why = repository.whyNotCheckedOut(repository.pathOf(file) ?? '.');
  if (why) throw unreadable(treePath, path, why);
}

/** Where a root may be: at `path`, or moved into or out of `qapi/`, as QEMU's was in 2.12. */
export function placesOf(path: string): string[] {
  const { dir, base } = posix.parse(path);
  const moved = posix.basename(dir) === 'qapi' ? posix.join(dir, '..', base) : posix.join(dir, 'qapi', base);
  return base === ROOT_NAME ? [path, moved] : [path];
}

export function rootAt(treePath: TreePath, path: string): Located | null {
  return firstOf(treePath, placesOf(path));
}
