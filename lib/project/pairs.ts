import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { inputError } from '../base/diagnostic.js';
import type { Unchecked } from '../base/unchecked.js';
import { editsBetween, type Edits } from '../language/ir/edits.js';
import { QEMU_ROOTS, USUAL_ROOTS } from '../qemu/roots.js';
import { foldersOf, layoutOf, layoutsOf, type Roots } from './layout.js';
import { PatchedSite } from './patch/overlay.js';
import { patchesIn } from './patch/series.js';
import { absentSide, loadSide, type SchemaInput, type Side } from './side.js';
import {
  below,
  labelOf,
  refuseIfHidden,
  revisionIn,
  rootAt,
  rootOf,
  siteInCheckout,
  siteOf,
  type Located,
  type Site,
} from './site.js';
import { otherRoots, refuseIfMismatched, refuseIfMoved } from './strays.js';
import { Workspace } from './workspace.js';

export interface Pair {
  readonly old: Side;
  readonly new: Side;
  /** What lies beside the pairs of a run and is not compared. The first pair has it. */
  readonly beside?: () => readonly Unchecked[];
}

/** Null beside a dump. */
export function editsOf({ old, new: current }: Pair): Edits | null {
  return old.analysis && current.analysis && editsBetween(old.analysis.schema, current.analysis.schema);
}

/** Two schema arguments, found. */
export interface Sides {
  readonly old: Site | Side;
  readonly new: Site | Side;
  /** Set where NEW is OLD with patches. */
  readonly patched: PatchedSite | null;
}

export function findSides(old: SchemaInput, current: SchemaInput, roots?: Roots): Sides {
  if (old === '-' && current === '-') throw inputError('usage', 'only one side can come from standard input');
  const workspace = new Workspace();
  const names = [old, current].flatMap((input) => (typeof input === 'string' && revisionIn(input)) || []);
  if (names.length > 0) workspace.repository('.', names);
  const [before, after] = [old, current].map((input) =>
    typeof input === 'string' ? siteOf(input, false, workspace) : input,
  ) as [Site | Side, Site | Side];
  const patches = 'wire' in after ? null : patchesIn(after, roots);
  if (!patches) return { old: before, new: after, patched: null };
  const patched = new PatchedSite(
    'wire' in before ? { ...before, path: before.root.path, file: before.root } : before,
    patches,
  );
  return { old: before, new: patched.after(), patched };
}

/** The schemas to compare. Where both arguments are folders or revisions, each of `roots` gives a pair. */
export function loadPairs(old: SchemaInput, current: SchemaInput, roots?: Roots): Pair[] {
  return pairsOf(findSides(old, current, roots), roots);
}

export function pairsOf({ old, new: current, patched }: Sides, roots?: Roots): Pair[] {
  const isTree = (each: Site | Side): each is Site => !('wire' in each) && !each.file;
  const areTrees = isTree(old) && isTree(current);
  const configured = areTrees && roots ? configuredPairs(old, current, roots) : null;
  const [first, ...rest] = configured ?? [plainPair(old, current)];
  const sides = [first!, ...rest].flatMap((pair) => [pair.old, pair.new]);
  const misfits = patched?.misfits(sides) ?? [];
  const unrelated =
    areTrees && roots && !roots.optional && !configured
      ? [{ what: 'the configured roots', why: 'neither side has them' }]
      : [];
  const beside = (): Unchecked[] => [
    ...unrelated,
    ...(areTrees ? otherRoots(old, current, sides) : []),
    ...misfits,
  ];
  return [{ ...first!, beside }, ...rest];
}

/** Has git give the files of both sites at once. */
function foresee(sites: readonly Site[], folders: readonly string[]): void {
  const revisions = sites.flatMap(({ revision }) => revision ?? []);
  revisions[0]?.repository.objects.foresee(
    revisions.map(({ commit }) => commit),
    folders,
  );
}

function plainPair(old: Site | Side, current: Site | Side): Pair {
  const trees = [old, current].filter(
    (each): each is Site => !('wire' in each) && each.revision !== null && !each.file,
  );
  // QEMU's other roots are looked at too, to say whether they differ.
  foresee(
    trees,
    trees.flatMap(({ path }) => [path, ...QEMU_ROOTS.map((root) => posix.join(path, posix.dirname(root)))]),
  );
  const load = (each: Site | Side): Side => ('wire' in each ? each : loadSide(rootOf(each)));
  const pair = { old: load(old), new: load(current) };
  const isFile = (each: Site | Side): boolean => 'wire' in each || each.file !== null;
  if (!('wire' in old)) refuseIfMismatched(old, pair.old, pair.new, isFile(current));
  if (!('wire' in current)) refuseIfMismatched(current, pair.new, pair.old, isFile(old));
  return pair;
}

/** Null if the site lacks it. One that is only out of sight, as in a submodule, is an error. */
function configuredRoot(site: Site, path: string): Located | null {
  const root = rootAt(site, path);
  if (!root) refuseIfHidden(site, path);
  return root;
}

/** Null where the roots have nothing to do with the sites. */
function configuredPairs(old: Site, current: Site, roots: Roots): Pair[] | null {
  const sites = [old, current] as const;
  const layouts = layoutsOf(old, current, roots);
  const part = layouts.findIndex(({ paths }, side) =>
    paths.some((path, index) => !path && layouts[1 - side]!.paths[index]),
  );
  if (part >= 0) {
    const site = sites[part]!;
    throw inputError(
      'no-schema',
      `'${labelOf(site, site.path)}' holds only some of the project's roots; name the same folder on both sides, or the whole project`,
    );
  }
  foresee(
    sites,
    sites.flatMap(({ revision }, side) => (revision ? foldersOf(layouts[side]!) : [])),
  );
  const paths = layouts.map((layout) => layout.paths.filter((path) => path !== null));
  const found = sites.map((site, side) => paths[side]!.map((path) => configuredRoot(site, path))) as [
    (Located | null)[],
    (Located | null)[],
  ];

  // The configuration may belong to a project around two folders that have nothing to do with it.
  const isSound = roots.optional || roots.schemas.some((schema) => existsSync(join(roots.folder, schema)));
  if (
    isSound &&
    !found.flat().some(Boolean) &&
    (roots.optional || layouts.every(({ kind }) => kind === 'copy'))
  )
    return null;
  const labels = (side: number, index: number): string => `'${labelOf(sites[side]!, paths[side]![index]!)}'`;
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
    const [site, path, own] = [sites[side]!, paths[side]![index]!, loaded[side]![index]];
    if (own) return own;
    refuseIfMoved(
      loaded[1 - side]![index]!,
      sites[1 - side]!,
      site,
      loaded[side]!.filter((each) => each !== null),
    );
    const message = `${labels(side, index)} does not exist, and is taken as empty`;
    return {
      ...absentSide(path, site),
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
  const repository = input === undefined ? workspace.repository(roots?.folder ?? '.') : '';
  const isHere = !roots && USUAL_ROOTS.some((path) => existsSync(path));
  const site =
    typeof repository === 'string'
      ? siteOf(input ?? roots?.folder ?? '.', false, workspace)
      : below(siteInCheckout(repository), (isHere && repository.pathOf('.')) || '.');
  if (!roots || site.file) return [loadSide(rootOf(site))];
  const { kind, paths } = layoutOf(site, roots);
  const found = paths.flatMap((path) => {
    const root = path === null ? null : configuredRoot(site, path);
    // A release may be older than a root, but the work tree has all that its configuration names.
    if (path !== null && !root && !site.revision && kind !== 'copy' && !roots.optional)
      throw inputError('no-schema', `the configured root '${path}' does not exist`);
    return root ?? [];
  });
  if (found.length === 0 && kind !== 'copy' && !roots.optional)
    throw inputError(
      'no-schema',
      `'${labelOf(site, site.path)}' has none of the configured roots (${roots.schemas.join(', ')})`,
    );
  return (found.length > 0 ? found : [rootOf(site)]).map(loadSide);
}
