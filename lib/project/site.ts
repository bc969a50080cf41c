import { existsSync, statSync } from 'node:fs';
import { dirname, posix, sep } from 'node:path';
import { inputError } from '../base/diagnostic.js';
import { findUpwards, folderTree, readNamedFile, realPathOf } from '../base/folder.js';
import {
  NO_SUCH_FILE,
  NOT_A_FILE,
  type SchemaSource,
  type SourceFile,
  type SourceTree,
} from '../base/tree.js';
import { ROOT_NAME, USUAL_ROOTS } from '../qemu/roots.js';
import { gitTree } from './git-tree.js';
import { Repository } from './git.js';

export interface Revision {
  readonly repository: Repository;
  readonly commit: string;
  /** As the user knows it. */
  readonly name: string;
}

/** What a schema argument points at: a file or a folder, in the file system or in a commit. */
export interface Site {
  readonly tree: SourceTree;
  readonly path: string;
  /** Null for a folder. */
  readonly file: SourceFile | null;
  readonly revision: Revision | null;
}

/** A schema's root file, and where it came from. */
export interface Located extends SchemaSource {
  readonly revision: Revision | null;
}

/**
 * Reads `-`, a path, `REV:PATH` or `REV`; a path that exists comes first. Unless `trusted`, the includes of a file
 * in a repository cannot leave it.
 */
export function siteOf(argument: string, trusted = false): Site {
  if (argument === '-' || existsSync(argument)) return siteOnDisk(argument, trusted);
  const [name = '', ...rest] = argument.split(':');
  const repository = name === '' ? '' : Repository.open('.');
  const commit = typeof repository === 'string' ? null : repository.find(name);
  if (typeof repository === 'string' || commit === null) {
    const looksLikeFile = /\.(?:json|qmp|replies)$/.test(name);
    const why =
      typeof repository === 'string'
        ? repository && `, and ${repository}`
        : ` or revision${repository.howToFetch(name)}`;
    throw inputError('unreadable', `cannot read '${argument}': ${NO_SUCH_FILE}${looksLikeFile ? '' : why}`);
  }
  const written = rest.join(':');
  // As in git, a path starts at the top of the repository unless it starts with a dot.
  const path = /^\.\.?(?:\/|$)/.test(written)
    ? (repository.pathOf(written) ?? '..')
    : posix.normalize(written);
  return siteInCommit({ repository, commit, name }, path);
}

function siteOnDisk(argument: string, trusted: boolean): Site {
  const isFolder = argument !== '-' && statSync(argument).isDirectory();
  const path = posix.normalize(argument.split(sep).join('/'));
  const fence = trusted ? null : findUpwards(realPathOf(isFolder ? argument : dirname(argument)), '.git');
  return { tree: folderTree(fence), path, file: isFolder ? null : readNamedFile(path), revision: null };
}

export function siteInCommit(revision: Revision, path: string): Site {
  return siteIn(gitTree(revision.repository, revision.commit), path, revision);
}

/** A path in the work tree, named from its top as a commit's files are. */
export function siteInWorkTree({ top }: Repository, path: string): Site {
  return siteIn(folderTree(top, top), path, null);
}

function siteIn(tree: SourceTree, path: string, revision: Revision | null): Site {
  const found = path === '.' ? null : tree.read(path.replace(/\/$/, ''));
  return { tree, path, file: found && !('cause' in found) ? found : null, revision };
}

export function labelOf({ revision }: Pick<Site, 'revision'>, path: string): string {
  return revision ? `${revision.name}:${path}` : path;
}

/** The first of the paths that exists; null if none does. */
function firstOf(site: Site, paths: readonly string[]): Located | null {
  for (const path of paths) {
    const root = site.tree.read(path);
    if (!('cause' in root)) return { tree: site.tree, root, revision: site.revision };
    if (root.cause !== NO_SUCH_FILE)
      throw inputError('unreadable', `cannot read '${labelOf(site, path)}': ${root.cause}`);
  }
  return null;
}

/** The site's file, or the usual root in its folder. */
export function rootOf(site: Site): Located {
  const { tree, path, file, revision } = site;
  if (file) return { tree, root: file, revision };
  const itself = path === '.' ? null : tree.read(path.replace(/\/$/, ''));
  if (itself && 'cause' in itself && itself.cause !== NOT_A_FILE) {
    throw inputError('unreadable', `cannot read '${labelOf(site, path)}': ${itself.cause}`);
  }
  const root = firstOf(
    site,
    USUAL_ROOTS.map((name) => posix.join(path, name)),
  );
  if (!root)
    throw inputError('no-schema', `'${labelOf(site, path)}' holds neither ${USUAL_ROOTS.join(' nor ')}`);
  return root;
}

/** The root at `path` in the site's tree. It may have moved into or out of `qapi/`, as QEMU's did in 2.12. */
export function rootAt(site: Site, path: string): Located | null {
  const { dir, base } = posix.parse(path);
  const moved = posix.basename(dir) === 'qapi' ? posix.join(dir, '..', base) : posix.join(dir, 'qapi', base);
  return firstOf(site, base === ROOT_NAME ? [path, moved] : [path]);
}
