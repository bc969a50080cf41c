import { dirname, posix } from 'node:path';
import { findUpwards } from '../base/folder.js';
import type { Side } from './side.js';
import type { Revision } from './tree-path.js';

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
