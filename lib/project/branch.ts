import { posix } from 'node:path';
import { inputError } from '../base/diagnostic.js';
import { realPathOf } from '../base/folder.js';
import type { Repository, SeriesCommit } from './git/repository.js';
import { layoutOf, type Roots } from './layout.js';
import { pairsOf, type Pair } from './pairs.js';
import { filesOf } from './side.js';
import { below, placesOf, topOfCheckout, topOfCommit, type Revision, type TreePath } from './tree-path.js';
import { Workspace } from './workspace.js';

export interface BranchScope {
  /** A root file or a folder in the work tree; by default, the configured roots or the top of the repository. */
  readonly path?: string;
  /** The index takes the place of the work tree. */
  readonly staged?: boolean;
}

/** The work tree, the revision that it is to be merged into, and the schemas in both. */
export class Branch {
  readonly target: Revision;
  private readonly repository: Repository;
  private readonly head: string;
  private readonly workTree: TreePath;
  private readonly roots: Roots | undefined;
  /** Merge bases with the target, by commit. */
  private readonly bases = new Map<string, string>();

  constructor(name: string, { path, staged }: BranchScope, roots?: Roots) {
    const repository = new Workspace().repository();
    if (typeof repository === 'string')
      throw inputError('git', `--against needs a git repository: ${repository}`);
    repository.expect([name, 'HEAD']);
    this.repository = repository;
    this.target = { repository, name, commit: repository.commitOf(name) };
    this.head = repository.commitOf('HEAD');
    this.workTree = below(topOfCheckout(repository, staged), path === undefined ? '.' : this.inside(path));
    const isUnrelated = path !== undefined && roots && layoutOf(this.workTree, roots).kind === 'copy';
    this.roots = isUnrelated && !roots.optional ? undefined : roots;
  }

  /** The work tree against its merge base with the target. */
  pairs(): Pair[] {
    return pairsOf({ old: this.baseOf(this.head), new: this.workTree, patched: null }, this.roots);
  }

  /** The same for a commit of the branch. A later one may be the first to have some root. */
  pairsAt(commit: string): Pair[] {
    const current = this.pathAt(commit, commit.slice(0, 12));
    return pairsOf(
      { old: this.baseOf(commit), new: current, patched: null },
      this.roots && { ...this.roots, optional: true },
    );
  }

  /** The commits that may change the schemas of some pairs, or with `withCode` any file. */
  commits(pairs: readonly Pair[], withCode = false): SeriesCommit[] {
    const { repository, target, head } = this;
    const paths = pairs
      .flatMap((pair) => [pair.old, pair.new])
      .flatMap((side) =>
        filesOf(side).flatMap((path) => {
          const real = side.tree.identify(path);
          return [path, (posix.isAbsolute(real) ? repository.pathOf(real) : real) ?? path];
        }),
      );
    const folders = withCode ? ['.'] : [...new Set(paths.map(posix.dirname))];
    const commits = repository.commitsSince(target.commit, head, folders);
    repository.objects.foresee(commits.map(({ commit }) => commit.id));
    // What has the target in its history has it as its merge base, which is the usual case.
    if (this.baseCommit(head) === target.commit)
      for (const id of repository.descendants(target.commit, head)) this.bases.set(id, target.commit);
    return commits;
  }

  /** A link that git knows may lead elsewhere in each commit. Any other is followed here. */
  private inside(given: string): string {
    const [written, real] = [given, realPathOf(given)].map((path) => this.repository.pathOf(path));
    if (!written || !real) throw inputError('git', `'${given}' is outside the repository`);
    if (written === real) return written;
    return this.topOfCommit(this.baseCommit(this.head), 'OLD').tree.identify(written) === written
      ? real
      : written;
  }

  private baseCommit(tip: string): string {
    const { name, commit } = this.target;
    if (!this.bases.has(tip))
      this.bases.set(tip, tip === commit ? tip : this.repository.mergeBase(name, commit, tip));
    return this.bases.get(tip)!;
  }

  private baseOf(tip: string): TreePath {
    const base = this.baseCommit(tip);
    return this.pathAt(base, base === this.target.commit ? this.target.name : base.slice(0, 12));
  }

  private topOfCommit(commit: string, name: string): TreePath {
    return topOfCommit({ repository: this.repository, commit, name });
  }

  private pathAt(commit: string, name: string): TreePath {
    const treePath = this.topOfCommit(commit, name);
    const { path, file } = this.workTree;
    return below(
      treePath,
      (file && placesOf(path).find((each) => !('cause' in treePath.tree.read(each)))) ?? path,
    );
  }
}
