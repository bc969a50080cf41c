// What a schema argument points at, with any patches that it puts on top.
import { existsSync } from 'node:fs';
import { inputError, InputError } from '../base/diagnostic.js';
import { PatchedPath } from './patch/patched-path.js';
import { patchesIn } from './patch/series.js';
import { plainTreePathOf, type TreePath } from './tree-path.js';
import { Workspace } from './workspace.js';

export interface Argument {
  readonly treePath: TreePath;
  /** For `OLD+PATCHES`. */
  readonly patched: PatchedPath | null;
}

/** Reads `-`, a path, `REV:PATH` or `REV`, or else two of these as `OLD+PATCHES`. */
export function readArgument(argument: string, trusted = false, workspace = new Workspace()): Argument {
  const plain = attempt(() => plainTreePathOf(argument, trusted, workspace));
  if (!(plain instanceof InputError)) return { treePath: plain, patched: null };
  if (existsSync(argument)) throw plain;

  // Both parts may have a `+` of their own, as Debian's versions do. The longest OLD that leaves patches wins.
  const pluses = [...argument.matchAll(/(?<=.)\+(?=.)/g)].map(({ index }) => index).reverse();
  const tries = pluses.map((index) => {
    const [start, end] = [argument.slice(0, index), argument.slice(index + 1)];
    return { start, end, queue: attempt(() => plainTreePathOf(end, trusted, workspace)) };
  });
  for (const { start, end, queue } of tries) {
    if (queue instanceof InputError) continue;
    const base = treePathOf(start, trusted, workspace);
    const series = patchesIn(queue);
    if (!series)
      throw inputError('no-patch', `'${end}' in '${argument}' is no patch, mailbox or folder of patches`);
    const patched = new PatchedPath(base, series, argument);
    return { treePath: patched.after(), patched };
  }
  const meant = tries.find(
    ({ start }) => !(attempt(() => plainTreePathOf(start, trusted, workspace)) instanceof InputError),
  );
  throw meant?.queue ?? plain;
}

export function treePathOf(argument: string, trusted = false, workspace = new Workspace()): TreePath {
  return readArgument(argument, trusted, workspace).treePath;
}

function attempt(find: () => TreePath): TreePath | InputError {
  try {
    return find();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
