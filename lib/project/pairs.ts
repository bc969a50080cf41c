import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { inputError } from '../base/diagnostic.js';
import { USUAL_ROOTS } from '../qemu/roots.js';
import { Repository } from './git.js';
import { absentSide, loadSide, type SchemaInput, type Side } from './side.js';
import {
  labelOf,
  rootAt,
  rootOf,
  siteInCommit,
  siteInWorkTree,
  siteOf,
  type Located,
  type Site,
} from './site.js';

export interface Pair {
  readonly old: Side;
  readonly new: Side;
}

/** Root files, by their paths from a folder. */
export interface Roots {
  readonly folder: string;
  readonly schemas: readonly string[];
}

/** The schemas to compare. Where both arguments are folders or revisions, each of `roots` gives a pair. */
export function loadPairs(old: SchemaInput, current: SchemaInput, roots?: Roots): Pair[] {
  if (old === '-' && current === '-') throw inputError('usage', 'only one side can come from standard input');
  const [before, after] = [old, current].map((input) =>
    typeof input === 'string' ? siteOf(input) : input,
  ) as [Site | Side, Site | Side];
  const load = (each: Site | Side): Side => ('wire' in each ? each : loadSide(rootOf(each)));
  if (roots && !('wire' in before || 'wire' in after || before.file || after.file)) {
    const paths = roots.schemas.map(
      (schema) => [pathIn(before, roots, schema), pathIn(after, roots, schema)] as const,
    );
    // The configuration may belong to a project around two folders that have nothing to do with it.
    const applies = paths.some(([first, second]) => rootAt(before, first) ?? rootAt(after, second));
    if (applies) return paths.map(([first, second]) => pairAt(before, first, after, second));
  }
  return [{ old: load(before), new: load(after) }];
}

/** The schemas of one version: those that the argument names, or else those of the project around the current folder. */
export function loadRoots(input: SchemaInput | undefined, roots?: Roots): Side[] {
  if (typeof input === 'object') return [input];
  const repository = input === undefined ? Repository.open(roots?.folder ?? '.') : '';
  const isHere = !roots && USUAL_ROOTS.some((path) => existsSync(path));
  const site =
    typeof repository === 'string'
      ? siteOf(input ?? roots?.folder ?? '.')
      : siteInWorkTree(
          repository,
          repository.pathOf(roots?.folder ?? (isHere ? '.' : repository.top)) ?? '.',
        );
  const found =
    roots && !site.file
      ? roots.schemas.flatMap((schema) => rootAt(site, pathIn(site, roots, schema)) ?? [])
      : [];
  return (found.length > 0 ? found : [rootOf(site)]).map(loadSide);
}

function pathIn({ revision, path }: Site, { folder }: Roots, schema: string): string {
  return posix.join(revision && path === '.' ? (revision.repository.pathOf(folder) ?? '.') : path, schema);
}

/** A schema that only one side has is compared with an empty one. */
function pairAt(old: Site, oldPath: string, current: Site, newPath: string): Pair {
  const [before, after] = [rootAt(old, oldPath), rootAt(current, newPath)];
  if (!before && !after) {
    throw inputError(
      'no-schema',
      `neither '${labelOf(old, oldPath)}' nor '${labelOf(current, newPath)}' exists`,
    );
  }
  const load = (root: Located | null, site: Site, path: string): Side => {
    if (root) return loadSide(root);
    const message = `'${labelOf(site, path)}' does not exist, and is taken as empty`;
    return {
      ...absentSide(path, site),
      warnings: [{ severity: 'warning', code: 'no-schema', message, at: null, notes: [] }],
    };
  };
  return { old: load(before, old, oldPath), new: load(after, current, newPath) };
}

/** The work tree, the revision that it is to be merged into, and the schemas in both. */
export class Branch {
  readonly repository: Repository;
  readonly target: string;
  readonly head: string;
  readonly workTree: Site;
  /** The root files, from the top of the repository. */
  readonly roots: readonly string[];
  /** The last merge base that was read. The commits of a series mostly share one. */
  private base: Site | undefined;

  constructor(
    readonly name: string,
    path: string | undefined,
    roots?: Roots,
  ) {
    const repository = Repository.open('.');
    if (typeof repository === 'string')
      throw inputError('git', `--against needs a git repository: ${repository}`);
    this.repository = repository;
    this.target = repository.commitOf(name);
    this.head = name === 'HEAD' ? this.target : repository.commitOf('HEAD');
    this.workTree = siteInWorkTree(repository, '.');
    const inside = (given: string): string => {
      const found = repository.pathOf(given);
      if (found === null) throw inputError('git', `'${given}' is outside the repository`);
      return found;
    };
    this.roots =
      roots && (path === undefined || inside(path) === repository.pathOf(roots.folder))
        ? roots.schemas.map((schema) => posix.join(inside(roots.folder), schema))
        : [rootOf(siteInWorkTree(repository, path === undefined ? '.' : inside(path))).root.path];
  }

  /** A commit of the branch, or else the work tree, against its merge base with the target. */
  pairs(commit?: string): Pair[] {
    const { repository, name, target } = this;
    const tip = commit ?? this.head;
    const base = tip === target ? target : repository.mergeBase(name, target, tip);
    if (this.base?.revision?.commit !== base)
      this.base = siteInCommit(
        { repository, commit: base, name: base === target ? name : base.slice(0, 12) },
        '.',
      );
    const old = this.base;
    const current = commit
      ? siteInCommit({ repository, commit, name: commit.slice(0, 12) }, '.')
      : this.workTree;
    return this.roots.map((root) => pairAt(old, root, current, root));
  }
}
