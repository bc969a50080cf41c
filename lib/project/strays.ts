// Schemas that lie beside those that are compared, and may be what the user meant.
import { dirname, posix } from 'node:path';
import { inputError, InputError } from '../base/diagnostic.js';
import { findUpwards, pathFrom } from '../base/folder.js';
import { includedPath } from '../base/tree.js';
import type { Unchecked } from '../base/unchecked.js';
import { QEMU_ROOTS, ROOT_NAME } from '../qemu/roots.js';
import { entityNamesOf, filesOf, loadSide, type Side } from './side.js';
import { absolutePathOf, labelOf, locate, placesOf, repositoryOf, type TreePath } from './tree-path.js';

/** How many commands and events two schemas have in common. */
export function overlapOf(first: Side, second: Side): number {
  const names = new Set(entityNamesOf(first));
  return entityNamesOf(second).filter((name) => names.has(name)).length;
}

/** Null unless a file holds a schema. */
export function schemaAt(treePath: TreePath, path: string): Side | null {
  const file = treePath.tree.read(path);
  try {
    const side = 'cause' in file ? null : loadSide(locate(treePath, file));
    return side?.analysis ? side : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

const counterpart = (from: TreePath, path: string, to: TreePath): string =>
  posix.join(to.path, posix.relative(from.path, path));

/** A root that one tree path lacks must not count as empty if that tree path has it in another place. */
export function refuseIfMoved(
  found: Side,
  owner: TreePath,
  lacking: TreePath,
  checked: readonly Side[],
): void {
  const known = new Set(checked.flatMap(filesOf));
  const there = new Set(owner.tree.filesBelow?.(owner.path));
  const extension = posix.extname(found.root.path);
  const candidates = (lacking.tree.filesBelow?.(lacking.path) ?? []).filter(
    (path) => path.endsWith(extension) && !known.has(path) && !there.has(counterpart(lacking, path, owner)),
  );
  const overlaps = candidates.map((path) => {
    const side = schemaAt(lacking, path);
    return { path, overlap: side ? overlapOf(side, found) : 0 };
  });
  const [best] = overlaps.sort((a, b) => b.overlap - a.overlap);
  if (!best?.overlap) return;
  const other = labelOf(lacking, best.path);
  throw inputError(
    'no-schema',
    `'${found.label}' seems to be '${other}' on the other side; compare these two files by name`,
  );
}

/** From the top of its repository; null outside one. */
function pathInRepository(side: Side): string | null {
  if (repositoryOf(side)) return side.root.path;
  const file = absolutePathOf(side, side.root.path);
  const top = findUpwards(dirname(file), '.git');
  return top === null ? null : pathFrom(top, file);
}

/** A whole tree stands for its usual root. Beside another of its roots, that would give only false removals. */
export function refuseIfMismatched(whole: TreePath, taken: Side, named: Side, isFile: boolean): void {
  const inner = !whole.file && named.analysis && named.root.path !== '-' && pathInRepository(named);
  if (!inner) return;
  const path = posix.join(whole.path, inner);
  if (placesOf(path).includes(taken.root.path) || 'cause' in whole.tree.read(path)) return;
  if (whole.tree.identify(path) === named.tree.identify(named.root.path) && !whole.revision) return;
  if ((isFile || !QEMU_ROOTS.includes(inner)) && overlapOf(taken, named) > 0) return;
  throw inputError(
    'no-schema',
    `'${taken.label}' and '${named.label}' are different schemas; name '${labelOf(whole, path)}' in place of the first, or compare the two whole trees`,
  );
}

const INCLUDE = /^\s*\{\s*'include'\s*:\s*'([^']*)'/gm;

/** Whether a root, or a file that it includes, has another text in the other tree path. */
function differs(old: TreePath, root: string, current: TreePath): boolean {
  const paths = new Set([root]);
  for (const path of paths) {
    const [before, after] = [old.tree.read(path), current.tree.read(counterpart(old, path, current))];
    if ('cause' in before || 'cause' in after) return 'cause' in before !== 'cause' in after;
    if (before.text !== after.text) return true;
    for (const [, include] of before.text.matchAll(INCLUDE)) paths.add(includedPath(path, include!));
  }
  return false;
}

/**
 * To list all of a large repository takes as long as to read its schema, so two close commits are asked what changed. A root
 * can then go unnamed only if it differs in modules that were compared, whose unreached types are named in any case.
 */
function rootsThatMayDiffer(old: TreePath, current: TreePath, known: ReadonlySet<string>): string[] {
  const [from, to] = [old.revision, current.revision];
  if (
    from &&
    to &&
    old.path === '.' &&
    current.path === '.' &&
    from.repository.areCloseInLargeTree(from.commit, to.commit)
  ) {
    const usual = QEMU_ROOTS.filter((path) => !('cause' in old.tree.read(path)));
    const folders = new Set(usual.map(posix.dirname));
    const changed = from.repository
      .changedPaths(from.commit, to.commit)
      .filter((path) => path.endsWith('.json'));
    if (changed.every((path) => known.has(path) || folders.has(posix.dirname(path)))) return usual;
  }
  return (old.tree.filesBelow?.(old.path) ?? []).filter((path) => `/${path}`.endsWith(`/${ROOT_NAME}`));
}

/** The roots of OLD that nobody named, and that are not the same in NEW. */
export function otherRoots(old: TreePath, current: TreePath, checked: readonly Side[]): Unchecked[] {
  if (old.file || current.file) return [];
  const known = new Set(checked.flatMap((side) => filesOf(side).map((path) => side.tree.identify(path))));
  const all = rootsThatMayDiffer(old, current, known);
  const others = all.filter((path) => !known.has(old.tree.identify(path))).sort();
  old.tree.foresee?.(others.map(posix.dirname));
  current.tree.foresee?.(others.map((path) => posix.dirname(counterpart(old, path, current))));
  return others
    .filter((path) => differs(old, path, current))
    .map((path) => {
      const isGone = 'cause' in current.tree.read(counterpart(old, path, current));
      const fact = isGone ? 'only OLD has this root' : 'this root differs';
      return {
        what: posix.relative(old.path, path),
        why: `${fact}; list it under "schemas" in qapi-compat.json`,
      };
    });
}
