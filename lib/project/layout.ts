// Where the configured roots lie in a side that is a folder or a revision.
import { posix, resolve } from 'node:path';
import { findUpwards, isInside, pathFrom, realPathOf } from '../base/folder.js';
import { absolutePathOf, placesOf, repositoryOf, rootAt, type TreePath } from './tree-path.js';

/** Root files, by their paths from a folder. */
export interface Roots {
  readonly folder: string;
  readonly schemas: readonly string[];
  /** One that neither side has is passed over. */
  readonly optional?: boolean;
}

export interface Layout {
  /** The tree path is the project or lies around it; is a folder within it that holds roots; or is somewhere else. */
  readonly kind: 'project' | 'part' | 'copy';
  /** For each root, its path in the tree path's tree; null for one that lies outside a part. */
  readonly paths: readonly (string | null)[];
}

export function layoutOf(treePath: TreePath, { folder: given, schemas }: Roots): Layout {
  const [folder, here] = [realPathOf(given), absolutePathOf(treePath, treePath.path)];
  const files = schemas.map((schema) => resolve(folder, schema));
  const from = (base: string): string[] =>
    files.map((file) => posix.join(treePath.path, pathFrom(base, file)));
  const top = findUpwards(folder, '.git');
  const isAround = isInside(here, folder);
  if (here === folder || (isAround && (repositoryOf(treePath) || (top !== null && isInside(top, here)))))
    return { kind: 'project', paths: from(here) };
  if (!isAround && files.some((file) => isInside(here, file)))
    return {
      kind: 'part',
      paths: from(here).map((path, index) => (isInside(here, files[index]!) ? path : null)),
    };
  // A copy is of the configuration's folder or of its whole repository.
  const bases = [folder, ...(top === null ? [] : [top]), ...(isAround ? [here] : [])];
  const options = bases.filter((base) => files.every((file) => isInside(base, file))).map(from);
  const paths =
    options.find((each) => each.some((path) => rootAt(treePath, path))) ?? options[0] ?? from(folder);
  return { kind: 'copy', paths };
}

/** Beside a part of the project, a copy may be one of that part. */
export function layoutsOf(old: TreePath, current: TreePath, roots: Roots): [Layout, Layout] {
  const [first, second] = [layoutOf(old, roots), layoutOf(current, roots)];
  function beside(treePath: TreePath, own: Layout, other: TreePath, { kind, paths }: Layout): Layout {
    if (own.kind !== 'copy' || kind !== 'part') return own;
    const mirrored = paths.map((path) => path && posix.join(treePath.path, posix.relative(other.path, path)));
    const count = (list: Layout['paths']): number =>
      list.filter((path) => path && !('cause' in treePath.tree.read(path))).length;
    return count(mirrored) >= Math.max(1, count(own.paths)) ? { kind, paths: mirrored } : own;
  }
  return [beside(old, first, current, second), beside(current, second, old, first)];
}

/** The folders in which a tree path's roots may be. */
export function foldersOf({ paths }: Pick<Layout, 'paths'>): string[] {
  return paths.flatMap((path) => (path === null ? [] : placesOf(path).map(posix.dirname)));
}
