import { dirname, posix } from 'node:path';
import { findUpwards } from '../base/folder.js';
import type { Tag } from './git/repository.js';
import { loadSide, type Side } from './side.js';
import { placesOf, rootAt, siteInCommit, type Revision } from './site.js';

/** Where a side stands in a repository: its commit, which for a file of the work tree is HEAD, and its root. */
export interface Origin extends Omit<Revision, 'name'> {
  readonly path: string;
}

export function originOf({ revision, checkout, workspace, tree, root }: Side): Origin | null {
  if (revision) return { ...revision, path: root.path };
  const file = tree.identify(root.path);
  const isOnDisk = root.path !== '-' && posix.isAbsolute(file) && findUpwards(dirname(file), '.git') !== null;
  const repository = checkout?.repository ?? (isOnDisk && workspace?.repository(dirname(file)));
  if (!repository || typeof repository === 'string') return null;
  const commit = repository.find(checkout?.head ?? 'HEAD');
  const path = checkout ? root.path : repository.pathOf(file);
  return commit === null || path === null ? null : { repository, commit, path };
}

/** The schema as a release had it; null if it had none. */
export function sideAt({ repository, path }: Origin, { name, commit }: Tag): Side | null {
  const site = siteInCommit({ repository, commit, name });
  // A walk through history never comes back to a release, so the pool need not keep its IR.
  const root = rootAt({ ...site, tree: { ...site.tree, files: undefined } }, path);
  return root && loadSide(root);
}

/** Has git give the files of many releases at once, ahead of `sideAt`. */
export function expectReleases({ repository, path }: Origin, tags: readonly Tag[]): void {
  repository.objects.foresee(
    tags.map(({ commit }) => commit),
    placesOf(path).map(posix.dirname),
  );
}

/** `v9.1.0` is release 9.1. */
export function releaseName(tag: string): string {
  return /^\D*(\d+\.\d+)\.0$/.exec(tag)?.[1] ?? tag;
}
