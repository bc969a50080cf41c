import { posix, resolve } from 'node:path';
import { inputError } from '../../base/diagnostic.js';
import { FilePool } from '../../base/file-pool.js';
import { isInside, pathFrom, realPathOf } from '../../base/folder.js';
import { QEMU_ROOTS } from '../../qemu/roots.js';
import type { SeriesCommit, Tag } from './model.js';
import { GitObjects } from './objects.js';
import { findRepository, git, gitLines, plainPlace, tryGit, type Found, type GitPlace } from './process.js';
import { GitTags } from './tags.js';

export type * from './model.js';

/** To list these along with a commit costs next to nothing, and often saves a process. */
const QEMU_FOLDERS = QEMU_ROOTS.map((root) => posix.dirname(root));

const WEEK = 7 * 24 * 60 * 60;

const DEEPEN =
  "this clone is shallow: run 'git fetch --unshallow', or set GIT_DEPTH (GitLab) or fetch-depth (GitHub) to 0";

/** A git repository, read through its objects. Nothing here changes it. */
export class Repository {
  private readonly place: GitPlace;
  /** @internal The published types must not need those of Node. */
  readonly objects: GitObjects;
  private readonly tags: GitTags;
  private readonly changes = new Map<string, readonly string[]>();

  /** @internal */ private constructor(
    private found: Found | GitPlace,
    readonly files: FilePool,
  ) {
    this.place = found;
    this.objects = new GitObjects(found);
    this.tags = new GitTags(found, this.objects);
  }

  /** The repository around a folder, or git's reason for finding none. If git knows the `revisions` there, it is one. */
  static open(
    folder: string,
    files = new FilePool(),
    revisions: readonly string[] = [],
  ): Repository | string {
    const plain = revisions.length > 0 ? plainPlace(folder) : null;
    const likely = plain && new Repository(plain, files);
    if (likely?.expect(revisions).some(Boolean)) return likely;
    const found = findRepository(folder);
    return typeof found === 'string' ? found : new Repository(found, files);
  }

  /** The top of the work tree. */
  get top(): string {
    return this.facts().top;
  }

  get isShallow(): boolean {
    return this.facts().isShallow;
  }

  private facts(): Found {
    const found = 'top' in this.found ? this.found : findRepository(this.found.folder);
    if (typeof found === 'string') throw inputError('git', `git failed: ${found}`);
    return (this.found = found);
  }

  /** @internal */
  run(args: readonly string[]): string {
    return git(this.place, args).toString();
  }

  /** Looks up several revisions in one process, ahead of `find`. */
  expect(revisions: readonly string[]): (string | null)[] {
    return this.objects.commitsOf(revisions, QEMU_FOLDERS);
  }

  /** Why the work tree lacks a file that the repository has; null if it was simply deleted. */
  whyNotCheckedOut(path: string): string | null {
    const names = path.split('/');
    const args = ['ls-files', '-z', '-t', '--stage', '--full-name', '--', `:(top,literal)${names[0]}`];
    for (const [, tag, mode, found] of git(this.place, args)
      .toString()
      .matchAll(/(\S) (\d+) [^\t]*\t([^\0]*)\0/g)) {
      if (mode === '160000' && path.startsWith(`${found}/`))
        return `'${found}' is a submodule; check it out, and run the check inside it`;
      if (tag === 'S' && found === path)
        return "this is a sparse checkout; add its folder with 'git sparse-checkout add'";
    }
    return null;
  }

  /** A path of the file system as the repository names it; null if it lies outside. */
  pathOf(path: string): string | null {
    const inside = [resolve(path), realPathOf(path)].find((each) => isInside(this.top, each));
    return inside === undefined ? null : pathFrom(this.top, inside) || '.';
  }

  /** The commit that a revision names. A branch that only a remote has will do. */
  find(revision: string): string | null {
    if (revision.startsWith('-')) return null;
    const [id] = this.objects.commitsOf([revision], QEMU_FOLDERS);
    if (id) return id;
    const remote = gitLines(this.place, [
      'for-each-ref',
      '--format=%(objectname) %(refname:lstrip=2)',
      'refs/remotes',
    ])
      .map((line) => /^(\S+) ([^/]+)\/(.*)$/.exec(line) ?? [])
      .filter(([, , , branch]) => branch === revision);
    if (new Set(remote.map(([, commit]) => commit)).size > 1) {
      throw inputError(
        'git',
        `'${revision}' is ambiguous: name one of ${remote.map(([, , name]) => `${name}/${revision}`).join(', ')}`,
      );
    }
    return remote[0]?.[1] ?? null;
  }

  commitOf(revision: string): string {
    const id = this.find(revision);
    if (id === null)
      throw inputError('git', `there is no revision '${revision}'${this.howToFetch(revision)}`);
    return id;
  }

  /** The end of a message about a revision that is missing. */
  howToFetch(revision: string): string {
    if (!this.isShallow) return '';
    const name = revision.replace(/^origin\//, '');
    if (!/^\w[\w./-]*$/.test(name)) return `; ${DEEPEN}`;
    const wanted = /^v\d/.test(name)
      ? `tag ${name}`
      : /^[\da-f]{40,}$/.test(name)
        ? name
        : `${name}:refs/remotes/origin/${name}`;
    return `; this clone is shallow: run 'git fetch --unshallow origin ${wanted}'`;
  }

  /** The last commit that `commit` shares with the revision `name`, which is the commit `target`. */
  mergeBase(name: string, target: string, commit: string): string {
    const { ok, output } = tryGit(this.place, ['merge-base', target, commit]);
    if (!ok)
      throw inputError('git', `HEAD has no merge base with '${name}'${this.isShallow ? `; ${DEEPEN}` : ''}`);
    return output.toString().trim();
  }

  /** The tags that match a glob and lie in the history of a commit, oldest version first; with `most`, the last few. */
  tagsBehind(commit: string, pattern: string, most = Infinity): readonly Tag[] {
    return this.tags.behind(commit, pattern, most);
  }

  /** All the tags that match a glob, oldest version first. */
  tagsMatching(pattern: string): readonly Tag[] {
    return this.tags
      .matching(pattern)
      .map(({ tag }) => tag)
      .reverse();
  }

  /** A guess whether two commits differ in little of a large tree, from its top folder and their dates. */
  areCloseInLargeTree(old: string, current: string): boolean {
    const [first, second] = [this.objects.commit(old), this.objects.commit(current)];
    return Math.abs(first.date - second.date) < WEEK && this.objects.listing(first.tree).size > 50;
  }

  /** The files that differ between two commits. */
  changedPaths(old: string, current: string): readonly string[] {
    const key = `${old} ${current}`;
    if (!this.changes.has(key)) {
      const args = ['diff-tree', '-r', '-z', '--name-only', '--no-renames', old, current, '--', ':/'];
      // git would read the index, which has no part in this and takes as long as all else.
      const listing = git(this.place, args, { variables: { GIT_INDEX_FILE: '' } }).toString();
      this.changes.set(key, listing.split('\0').filter(Boolean));
    }
    return this.changes.get(key)!;
  }

  /** The tracked files in which the work tree or the index differs from a commit. Of a `doubtful` one, only the date may. */
  changedInCheckout(commit: string, staged: boolean): { changed: string[]; doubtful: string[] } {
    const listing = this.run([
      'diff-index',
      '-z',
      '--no-renames',
      ...(staged ? ['--cached'] : []),
      commit,
      '--',
      ':/',
    ]);
    const [changed, doubtful]: [string[], string[]] = [[], []];
    for (const [, id = '', status, path = ''] of listing.matchAll(/ ([\da-f]+) ([A-Z])\0([^\0]*)\0/g))
      (status === 'M' && /^0+$/.test(id) ? doubtful : changed).push(path);
    return { changed, doubtful };
  }

  /** The files of the work tree that git neither tracks nor ignores. */
  untracked(): string[] {
    const args = ['ls-files', '-z', '--others', '--exclude-standard', '--full-name', '--', ':/'];
    return this.run(args).split('\0').filter(Boolean);
  }

  /** The commits of `head` that have `ancestor` in their history. */
  descendants(ancestor: string, head: string): string[] {
    return gitLines(this.place, ['rev-list', '--ancestry-path', head, `^${ancestor}`, '--']);
  }

  /** The commits of `head` that `target` lacks and that touch one of the folders, with the merges that join them; parents first. */
  commitsSince(target: string, head: string, folders: readonly string[]): SeriesCommit[] {
    const paths = folders.map((folder) => `:(top,literal)${folder === '.' ? '' : folder}`);
    const options = ['--simplify-merges', '--parents', '--reverse', '--format=>%s'];
    const listing = git(this.place, ['rev-list', ...options, head, `^${target}`, '--', ...paths]).toString();
    // An empty subject has no line, so the format marks each.
    return [...listing.matchAll(/^commit ([\da-f ]+)\n>([^\n]*)/gm)].map(([, ids, subject = '']) => {
      const [id = '', ...parents] = ids!.split(' ');
      return { commit: { id, subject }, parents };
    });
  }
}
