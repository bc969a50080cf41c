import { posix } from 'node:path';
import { inputError, InputError } from '../base/diagnostic.js';
import { ROOT_NAME } from '../qemu/roots.js';
import type { Pair } from './pairs.js';
import { originOf } from './releases.js';
import { absentSide, entityNamesOf, loadSide, type Side } from './side.js';
import { labelOf, rootAt, rootOf, siteInCommit, siteOf, type Revision, type Site } from './site.js';
import { overlapOf, refuseIfMoved, schemaAt } from './strays.js';

/** The last release, against which something counts as unreleased. Its schemas are read once they are needed. */
export class Release {
  private readonly sides = new Map<string, Side | null>();
  /** Why a schema of a release that nobody named could not be read. */
  trouble: string | null = null;

  private constructor(
    readonly name: string,
    private readonly site: Site,
    private readonly isNamed = false,
  ) {}

  static named(argument: string, { workspace }: Side): Release {
    return new Release(argument, siteOf(argument, false, workspace), true);
  }

  /** The newest behind a commit; null if there is none. */
  static behind({ repository, commit }: Omit<Revision, 'name'>, pattern: string): Release | null {
    const [tag] = repository.tagsBehind(commit, pattern, 1);
    return tag ? new Release(tag.name, siteInCommit({ repository, ...tag })) : null;
  }

  is({ revision }: Side): boolean {
    return revision !== null && revision.commit === this.site.revision?.commit && this.site.path === '.';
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
    const { site } = this;
    const own = this.atSamePath(pair);
    if (own) return own;
    const others = pairs.flatMap((each) => (each.old.root !== pair.old.root && this.atSamePath(each)) || []);
    if (others.length > 0) {
      refuseIfMoved(pair.old, { ...pair.old, path: '.', file: null }, site, others);
      return absentSide(pair.old.root.path, site);
    }

    const candidates = site.file
      ? [loadSide(rootOf(site))]
      : (site.tree.filesBelow?.(site.path) ?? [])
          .filter((path) => [ROOT_NAME, posix.basename(pair.old.root.path)].includes(posix.basename(path)))
          .flatMap((path) => schemaAt(site, path) ?? []);
    const likeness = (side: Side): number =>
      (2 * overlapOf(side, pair.old)) / (entityNamesOf(side).length + entityNamesOf(pair.old).length || 1);
    const [best] = candidates.sort((a, b) => likeness(b) - likeness(a));
    if (best && (site.file || likeness(best) > 0)) return best;
    throw inputError(
      'no-schema',
      `the release '${labelOf(site, site.path)}' has no schema like '${pair.old.label}'; name its root file with --released`,
    );
  }

  private atSamePath({ old }: Pair): Side | null {
    const { site } = this;
    const path = site.file ? undefined : originOf(old)?.path;
    const root = path === undefined ? null : rootAt(site, posix.join(site.path, path));
    return root && loadSide(root);
  }
}
