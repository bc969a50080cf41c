import { spawnSync } from 'node:child_process';
import { relative, resolve, sep } from 'node:path';
import { causeOf, inputError } from '../base/diagnostic.js';
import { isInside, realPathOf } from '../base/folder.js';

export interface Commit {
  readonly id: string;
  readonly subject: string;
}

/** `parents` are the ids of the nearest commits before it that touch the same files. */
export interface SeriesCommit {
  readonly commit: Commit;
  readonly parents: readonly string[];
}

export interface Tag {
  readonly name: string;
  readonly commit: string;
}

interface Outcome {
  readonly ok: boolean;
  readonly output: Buffer;
  readonly complaint: string;
}

function git(folder: string, args: readonly string[], input = ''): Outcome {
  const { status, stdout, stderr, error } = spawnSync('git', args, {
    cwd: folder,
    input,
    maxBuffer: Infinity,
  });
  if (error && status === null)
    return { ok: false, output: Buffer.alloc(0), complaint: `git cannot be run: ${causeOf(error)}` };
  return {
    ok: status === 0,
    output: stdout,
    complaint: stderr
      .toString()
      .trim()
      .replace(/^fatal: /, ''),
  };
}

const DEEPEN =
  "this clone is shallow: run 'git fetch --unshallow', or set GIT_DEPTH (GitLab) or fetch-depth (GitHub) to 0";

/** A git repository, read through its objects. Nothing here changes it. */
export class Repository {
  /** Finding them walks the whole history, which for QEMU's takes a second. */
  private readonly tags = new Map<string, Tag[]>();

  private constructor(
    private readonly folder: string,
    /** The top of the work tree. */
    readonly top: string,
    readonly isShallow: boolean,
  ) {}

  /** The repository around a folder, or git's reason for finding none. */
  static open(folder: string): Repository | string {
    const { ok, output, complaint } = git(folder, ['rev-parse', '--is-shallow-repository', '--show-cdup']);
    const [shallow, up = ''] = output.toString().split('\n');
    return ok ? new Repository(folder, resolve(realPathOf(folder), up), shallow === 'true') : complaint;
  }

  /** @internal The published types must not need those of Node. */
  run(args: readonly string[], input?: string): Buffer {
    const { ok, output, complaint } = git(this.folder, args, input);
    if (!ok) throw inputError('git', `git failed: ${complaint}`);
    return output;
  }

  /** A path of the file system as the repository names it; null if it lies outside. */
  pathOf(path: string): string | null {
    const inside = [resolve(path), realPathOf(path)].find((each) => isInside(this.top, each));
    return inside === undefined ? null : relative(this.top, inside).split(sep).join('/') || '.';
  }

  /** The commit that a revision names. A branch that only a remote has will do. */
  find(revision: string): string | null {
    if (revision.startsWith('-') || /[\0\n]/.test(revision)) return null;
    const id = git(this.folder, ['rev-parse', '--verify', '--quiet', `${revision}^{commit}`])
      .output.toString()
      .trim();
    if (/^[\da-f]+$/.test(id)) return id;
    const remote = this.lines(['for-each-ref', '--format=%(objectname) %(refname:lstrip=2)', 'refs/remotes'])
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
    const { ok, output } = git(this.folder, ['merge-base', target, commit]);
    if (!ok)
      throw inputError('git', `HEAD has no merge base with '${name}'${this.isShallow ? `; ${DEEPEN}` : ''}`);
    return output.toString().trim();
  }

  /** The tags that match a glob and lie in the history of a commit, oldest version first. */
  tagsBehind(commit: string, pattern: string): readonly Tag[] {
    const key = `${commit} ${pattern}`;
    if (!this.tags.has(key)) this.tags.set(key, this.listTags(commit, pattern));
    return this.tags.get(key)!;
  }

  private listTags(commit: string, pattern: string): Tag[] {
    const format = '--format=%(refname:lstrip=2) %(objectname) %(*objectname)';
    return this.lines([
      'for-each-ref',
      `--merged=${commit}`,
      '--sort=v:refname',
      format,
      `refs/tags/${pattern}`,
    ]).map((line) => {
      const words = line.trim().split(' ');
      return { name: words[0]!, commit: words.at(-1)! };
    });
  }

  /** The commits of `head` that `target` lacks and that touch one of the folders, with the merges that join them; parents first. */
  commitsSince(target: string, head: string, folders: readonly string[]): SeriesCommit[] {
    const paths = folders.map((folder) => `:(top,literal)${folder === '.' ? '' : folder}`);
    const options = ['--simplify-merges', '--parents', '--reverse', '--format=>%s'];
    const listing = this.run(['rev-list', ...options, head, `^${target}`, '--', ...paths]).toString();
    // An empty subject has no line, so the format marks each.
    return [...listing.matchAll(/^commit ([\da-f ]+)\n>([^\n]*)/gm)].map(([, ids, subject = '']) => {
      const [id = '', ...parents] = ids!.split(' ');
      return { commit: { id, subject }, parents };
    });
  }

  private lines(args: readonly string[]): string[] {
    return this.run(args).toString().split('\n').filter(Boolean);
  }
}
