import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { inputError } from '../base/diagnostic.js';
import type { Unchecked } from '../base/unchecked.js';
import { editsBetween, type Edits } from '../language/ir/edits.js';
import { QEMU_ROOTS, USUAL_ROOTS } from '../qemu/roots.js';
import { readArgument, treePathOf } from './argument.js';
import { builtInNamed } from './built-in.js';
import { foldersOf, layoutOf, layoutsOf, type Roots } from './layout.js';
import { PatchedPath } from './patch/patched-path.js';
import { patchesIn } from './patch/series.js';
import { absentSide, loadAlone, loadSide, sourceOf, type SchemaInput, type Side } from './side.js';
import {
  below,
  labelOf,
  misfitsOf,
  refuseIfHidden,
  revisionIn,
  rootAt,
  rootOf,
  topOfCheckout,
  type Located,
  type TreePath,
} from './tree-path.js';
import { otherRoots, refuseIfMismatched, refuseIfMoved } from './strays.js';
import { Workspace } from './workspace.js';

export interface Pair {
  readonly old: Side;
  readonly new: Side;
  /** What lies beside the pairs of a run and is not compared. The first pair has it. */
  readonly beside?: (options: { withRoots: boolean }) => readonly Unchecked[];
}

/** Null beside a dump. */
export function editsOf({ old, new: current }: Pair): Edits | null {
  return old.analysis && current.analysis && editsBetween(old.analysis.schema, current.analysis.schema);
}

/** Two schema arguments, found. */
export interface Sides {
  readonly old: TreePath | Side;
  readonly new: TreePath | Side;
  /** Set where NEW is OLD with patches. */
  readonly patched: PatchedPath | null;
}

export function findSides(old: SchemaInput, current: SchemaInput, roots?: Roots): Sides {
  if (old === '-' && current === '-') throw inputError('usage', 'only one side can come from standard input');
  const workspace = new Workspace();
  const names = [old, current].flatMap((input) => (typeof input === 'string' && revisionIn(input)) || []);
  if (names.length > 0) workspace.repository('.', names);
  const find = (input: SchemaInput): { treePath: TreePath | Side; patched: PatchedPath | null } => {
    if (typeof input !== 'string') return { treePath: input, patched: null };
    const builtIn = builtInNamed(input, workspace);
    return builtIn ? { treePath: builtIn, patched: null } : readArgument(input, false, workspace);
  };
  const [{ treePath: before }, { treePath: after, patched: queue }] = [find(old), find(current)];
  if (queue) return { old: before, new: after, patched: isSame(before, queue.base) ? queue : null };
  const patches = 'wire' in after ? null : patchesIn(after, roots);
  if (!patches) return { old: before, new: after, patched: null };
  if ('wire' in before && before.builtIn) sourceOf(before, 'a patch');
  const patched = new PatchedPath(
    'wire' in before ? { ...before, path: before.root.path, file: before.root } : before,
    patches,
  );
  return { old: before, new: patched.after(), patched };
}

function isSame(one: TreePath | Side, other: TreePath): boolean {
  if ('wire' in one || one.path !== other.path) return false;
  return one.revision?.commit === other.revision?.commit && one.patches?.name === other.patches?.name;
}

/** The schemas to compare. Where both arguments are folders or revisions, each of `roots` gives a pair. */
export function loadPairs(old: SchemaInput, current: SchemaInput, roots?: Roots): Pair[] {
  return pairsOf(findSides(old, current, roots), roots);
}

export function pairsOf({ old, new: current, patched }: Sides, roots?: Roots): Pair[] {
  const isTree = (each: TreePath | Side): each is TreePath => !('wire' in each) && !each.file;
  const areTrees = isTree(old) && isTree(current);
  const configured = areTrees && roots ? configuredPairs(old, current, roots) : null;
  const [first, ...rest] = configured ?? [plainPair(old, current)];
  const sides = [first!, ...rest].flatMap((pair) => [pair.old, pair.new]);
  const own = (side: 'old' | 'new'): Side[] => [first!, ...rest].map((pair) => pair[side]);
  const misfits = patched
    ? misfitsOf(current, sides)
    : [...misfitsOf(old, own('old')), ...misfitsOf(current, own('new'))];
  const unrelated =
    areTrees && roots && !roots.optional && !configured
      ? [{ what: 'the configured roots', why: 'neither side has them' }]
      : [];
  const beside: Pair['beside'] = ({ withRoots }) => [
    ...unrelated,
    ...(areTrees && withRoots ? otherRoots(old, current, sides) : []),
    ...misfits,
  ];
  return [{ ...first!, beside }, ...rest];
}

/** Has git give the files of both tree paths at once. */
function foresee(treePaths: readonly TreePath[], folders: readonly string[]): void {
  const revisions = treePaths.flatMap(({ revision }) => revision ?? []);
  revisions[0]?.repository.objects.foresee(
    revisions.map(({ commit }) => commit),
    folders,
  );
}

function plainPair(old: TreePath | Side, current: TreePath | Side): Pair {
  const trees = [old, current].filter(
    (each): each is TreePath => !('wire' in each) && each.revision !== null && !each.file,
  );
  // QEMU's other roots are looked at too, to say whether they differ.
  foresee(
    trees,
    trees.flatMap(({ path }) => [path, ...QEMU_ROOTS.map((root) => posix.join(path, posix.dirname(root)))]),
  );
  const load = (each: TreePath | Side): Side => ('wire' in each ? each : loadSide(rootOf(each)));
  const pair = { old: load(old), new: load(current) };
  const isFile = (each: TreePath | Side): boolean => 'wire' in each || each.file !== null;
  if (!('wire' in old)) refuseIfMismatched(old, pair.old, pair.new, isFile(current));
  if (!('wire' in current)) refuseIfMismatched(current, pair.new, pair.old, isFile(old));
  return pair;
}

/** Null if the tree path lacks it. One that is only out of sight, as in a submodule, is an error. */
function configuredRoot(treePath: TreePath, path: string): Located | null {
  const root = rootAt(treePath, path);
  if (!root) refuseIfHidden(treePath, path);
  return root;
}

/** Null where the roots have nothing to do with the tree paths. */
function configuredPairs(old: TreePath, current: TreePath, roots: Roots): Pair[] | null {
  const treePaths = [old, current] as const;
  const layouts = layoutsOf(old, current, roots);
  const part = layouts.findIndex(({ paths }, side) =>
    paths.some((path, index) => !path && layouts[1 - side]!.paths[index]),
  );
  if (part >= 0) {
    const treePath = treePaths[part]!;
    throw inputError(
      'no-schema',
      `'${labelOf(treePath, treePath.path)}' holds only some of the project's roots; name the same folder on both sides, or the whole project`,
    );
  }
  foresee(
    treePaths,
    treePaths.flatMap(({ revision }, side) => (revision ? foldersOf(layouts[side]!) : [])),
  );
  const paths = layouts.map((layout) => layout.paths.filter((path) => path !== null));
  const found = treePaths.map((treePath, side) =>
    paths[side]!.map((path) => configuredRoot(treePath, path)),
  ) as [(Located | null)[], (Located | null)[]];

  // The configuration may belong to a project around two folders that have nothing to do with it.
  const isSound = roots.optional || roots.schemas.some((schema) => existsSync(join(roots.folder, schema)));
  if (
    isSound &&
    !found.flat().some(Boolean) &&
    (roots.optional || layouts.every(({ kind }) => kind === 'copy'))
  )
    return null;
  const labels = (side: number, index: number): string =>
    `'${labelOf(treePaths[side]!, paths[side]![index]!)}'`;
  const unknown = found[0].findIndex((root, index) => !root && !found[1][index]);
  if (unknown >= 0 && !roots.optional)
    throw inputError('no-schema', `neither ${labels(0, unknown)} nor ${labels(1, unknown)} exists`);
  const bare = found.findIndex((each) => !each.some(Boolean));
  if (bare >= 0) {
    const missing = paths[bare]!.map((_, index) => labels(bare, index)).join(', ');
    throw inputError(
      'no-schema',
      `${bare === 0 ? 'OLD' : 'NEW'} has none of its roots (${missing}); if they have moved, compare the root files by name`,
    );
  }

  const loaded = found.map((each) => each.map((root) => root && loadSide(root)));
  function sideAt(side: number, index: number): Side {
    const [treePath, path, own] = [treePaths[side]!, paths[side]![index]!, loaded[side]![index]];
    if (own) return own;
    refuseIfMoved(
      loaded[1 - side]![index]!,
      treePaths[1 - side]!,
      treePath,
      loaded[side]!.filter((each) => each !== null),
    );
    const message = `${labels(side, index)} does not exist, and is taken as empty`;
    return {
      ...absentSide(path, treePath),
      warnings: [{ severity: 'warning', code: 'no-schema', message, at: null, notes: [] }],
    };
  }
  return found[0].flatMap((root, index) =>
    (root ?? found[1][index]) ? { old: sideAt(0, index), new: sideAt(1, index) } : [],
  );
}

/** The schemas of one version: those that the argument names, or else those of the project around the current folder. */
export function loadRoots(input: SchemaInput | undefined, roots?: Roots): Side[] {
  if (typeof input === 'object') return [input];
  const workspace = new Workspace();
  const builtIn = input !== undefined && builtInNamed(input, workspace);
  if (builtIn) return [builtIn];
  const repository = input === undefined ? workspace.repository(roots?.folder ?? '.') : '';
  const isHere = !roots && USUAL_ROOTS.some((path) => existsSync(path));
  const treePath =
    typeof repository === 'string'
      ? treePathOf(input ?? roots?.folder ?? '.', false, workspace)
      : below(topOfCheckout(repository), (isHere && repository.pathOf('.')) || '.');
  if (!roots || treePath.file) return loadAlone([rootOf(treePath)]);
  const { kind, paths } = layoutOf(treePath, roots);
  const found = paths.flatMap((path) => {
    const root = path === null ? null : configuredRoot(treePath, path);
    // A release may be older than a root, but the work tree has all that its configuration names.
    if (path !== null && !root && !treePath.revision && kind !== 'copy' && !roots.optional)
      throw inputError('no-schema', `the configured root '${path}' does not exist`);
    return root ?? [];
  });
  if (found.length === 0 && kind !== 'copy' && !roots.optional)
    throw inputError(
      'no-schema',
      `'${labelOf(treePath, treePath.path)}' has none of the configured roots (${roots.schemas.join(', ')})`,
    );
  return loadAlone(found.length > 0 ? found : [rootOf(treePath)]);
}
