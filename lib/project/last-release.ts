import { posix } from 'node:path';
import { inputError, InputError } from '../base/diagnostic.js';
import type { Module } from '../language/ir/ir.js';
import { ROOT_NAME } from '../qemu/roots.js';
import { treePathOf } from './argument.js';
import { builtInNamed, builtInSide, type BuiltIn } from './built-in.js';
import type { Pair } from './pairs.js';
import { originOf } from './origin.js';
import { absentSide, entityNamesOf, loadSide, type Side } from './side.js';
import { labelOf, rootAt, rootOf, topOfCommit, type Revision, type TreePath } from './tree-path.js';
import { overlapOf, refuseIfMoved, schemaAt } from './strays.js';

/** The last release, against which something counts as unreleased. Its schemas are read once they are needed. */
export class LastRelease {
  private readonly sides = new Map<string, Side | null>();
  /** Why a schema of a release that nobody named could not be read. */
  trouble: string | null = null;

  private constructor(
    readonly name: string,
    private readonly treePath: TreePath,
    private readonly isNamed = false,
    private readonly builtIn?: BuiltIn,
  ) {}

  static named(argument: string, { workspace }: Side): LastRelease {
    const side = builtInNamed(argument, workspace);
    if (side)
      return new LastRelease(
        argument,
        { ...side, path: side.root.path, file: side.root },
        true,
        side.builtIn,
      );
    return new LastRelease(argument, treePathOf(argument, false, workspace), true);
  }

  /** The newest behind a commit; null if there is none. */
  static behind({ repository, commit }: Omit<Revision, 'name'>, pattern: string): LastRelease | null {
    const [tag] = repository.tagsBehind(commit, pattern, 1);
    return tag ? new LastRelease(tag.name, topOfCommit({ repository, ...tag })) : null;
  }

  is({ revision }: Side): boolean {
    return (
      revision !== null && revision.commit === this.treePath.revision?.commit && this.treePath.path === '.'
    );
  }

  /** The release's text of one file of a side's schema, at a fraction of the cost of its side. Null if it lacks the file. */
  textOf(side: Side, { path }: Pick<Module, 'path'>): string | null {
    const { treePath } = this;
    const root = treePath.file ? undefined : originOf(side)?.path;
    if (root === undefined) return null;
    const name = posix.join(treePath.path, posix.dirname(root), path);
    return treePath.tree.bulk?.bytes([name]).get(name)?.toString() ?? null;
  }

  /** What the release had of one of the pairs' schemas. A root that cannot be found is never taken for empty. */
  sideFor(pair: Pair, pairs: readonly Pair[]): Side | null {
    const { path } = pair.old.root;
    try {
      if (!this.sides.has(path)) this.sides.set(path, this.find(pair, pairs));
    } catch (error) {
      if (this.isNamed || !(error instanceof InputError)) throw error;
      this.trouble = error.diagnostics[0]!.message;
      this.sides.set(path, null);
    }
    return this.sides.get(path)!;
  }

  private find(pair: Pair, pairs: readonly Pair[]): Side {
    const { treePath } = this;
    const own = this.atSamePath(pair);
    if (own) return own;
    const others = pairs.flatMap((each) => (each.old.root !== pair.old.root && this.atSamePath(each)) || []);
    if (others.length > 0) {
      refuseIfMoved(pair.old, { ...pair.old, path: '.', file: null }, treePath, others);
      return absentSide(pair.old.root.path, treePath);
    }

    const { builtIn } = this;
    const candidates = builtIn
      ? (['monitor', 'agent'] as const).map((schema) => builtInSide(builtIn.release, schema, builtIn.table))
      : treePath.file
        ? [loadSide(rootOf(treePath))]
        : (treePath.tree.filesBelow?.(treePath.path) ?? [])
            .filter((path) => [ROOT_NAME, posix.basename(pair.old.root.path)].includes(posix.basename(path)))
            .flatMap((path) => schemaAt(treePath, path) ?? []);
    const likeness = (side: Side): number =>
      (2 * overlapOf(side, pair.old)) / (entityNamesOf(side).length + entityNamesOf(pair.old).length || 1);
    const [best] = candidates.sort((a, b) => likeness(b) - likeness(a));
    if (best && ((treePath.file && !builtIn) || likeness(best) > 0)) return best;
    throw inputError(
      'no-schema',
      `the release '${labelOf(treePath, treePath.path)}' has no schema like '${pair.old.label}'; name its root file with --released`,
    );
  }

  private atSamePath({ old }: Pair): Side | null {
    const { treePath } = this;
    const path = treePath.file ? undefined : originOf(old)?.path;
    const root = path === undefined ? null : rootAt(treePath, posix.join(treePath.path, path));
    return root && loadSide(root);
  }
}
