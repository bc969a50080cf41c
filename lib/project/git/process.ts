import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { env } from 'node:process';
import { causeOf, inputError } from '../../base/diagnostic.js';
import { findUpwards, isInside, realPathOf } from '../../base/folder.js';

type Variables = Readonly<Record<string, string | undefined>>;

/** Where git is run, and how its environment differs from ours. */
export interface GitPlace {
  readonly folder: string;
  readonly variables: Variables;
}

export interface GitOptions {
  readonly input?: string;
  readonly variables?: Variables;
  /** More output than this ends the process. */
  readonly mostBytes?: number;
}

export interface Exit {
  readonly ok: boolean;
  readonly output: Buffer;
  readonly complaint: string;
}

export function tryGit(place: GitPlace, args: readonly string[], options: GitOptions = {}): Exit {
  const { status, stdout, stderr, error } = spawnSync('git', args, {
    cwd: place.folder,
    input: options.input ?? '',
    env: { ...env, ...place.variables, ...options.variables },
    maxBuffer: options.mostBytes ?? Infinity,
  });
  const isTooLarge = (error as NodeJS.ErrnoException | undefined)?.code === 'ENOBUFS';
  if (isTooLarge || (error && status === null))
    return {
      ok: false,
      output: isTooLarge ? stdout : Buffer.alloc(0),
      complaint: `git cannot be run: ${causeOf(error)}`,
    };
  // A diagnostic is one line, and git's advice takes several.
  const complaint = stderr
    .toString()
    .replace(/^(?:fatal|hint): /gm, '')
    .trim()
    .replace(/\s*\n\s*/g, ' ');
  return { ok: status === 0, output: stdout, complaint };
}

export function git(place: GitPlace, args: readonly string[], options?: GitOptions): Buffer {
  const { ok, output, complaint } = tryGit(place, args, options);
  if (!ok) throw inputError('git', `git failed: ${complaint}`);
  return output;
}

export function gitLines(place: GitPlace, args: readonly string[]): string[] {
  return git(place, args).toString().split('\n').filter(Boolean);
}

/** A repository that git found. */
export interface Found extends GitPlace {
  readonly gitFolder: string;
  /** The top of the work tree. */
  readonly top: string;
  readonly isShallow: boolean;
}

function probe(place: GitPlace): Found | string {
  const asked = ['--is-shallow-repository', '--absolute-git-dir', '--show-cdup'];
  const { ok, output, complaint } = tryGit(place, ['rev-parse', ...asked]);
  if (!ok) return complaint;
  const [shallow, gitFolder = '', up = ''] = output.toString().split('\n');
  return { ...place, gitFolder, top: resolve(realPathOf(place.folder), up), isShallow: shallow === 'true' };
}

const BOUND_TO_ONE_REPOSITORY = [
  'GIT_DIR',
  'GIT_WORK_TREE',
  'GIT_COMMON_DIR',
  'GIT_INDEX_FILE',
  'GIT_OBJECT_DIRECTORY',
  'GIT_ALTERNATE_OBJECT_DIRECTORIES',
];
const unset = (names: readonly string[]): Variables =>
  Object.fromEntries(names.map((name) => [name, undefined]));

/** False where git would surely find none, which spares starting it. A bare repository has only its `HEAD`. */
export function mayBeInRepository(folder: string): boolean {
  return env['GIT_DIR'] !== undefined || ['.git', 'HEAD'].some((name) => findUpwards(folder, name) !== null);
}

/** Null unless git can be left to find the repository from the folder. */
export function plainPlace(folder: string): GitPlace | null {
  return env['GIT_DIR'] === undefined ? { folder: resolve(folder), variables: {} } : null;
}

/**
 * The repository around a folder, or git's reason for finding none. A hook gets `GIT_DIR`, with which git would
 * take any folder for the top of that one repository. So it counts only where a user can have meant it.
 */
export function findRepository(folder: string): Found | string {
  const { GIT_DIR: named, GIT_WORK_TREE: workTree, GIT_INDEX_FILE: index } = env;
  if (named === undefined) return probe(plainPlace(folder)!);
  const around = probe({ folder, variables: unset(BOUND_TO_ONE_REPOSITORY) });
  if (typeof around !== 'string' && workTree === undefined) {
    if (realPathOf(around.gitFolder) === realPathOf(named) || !existsSync(named))
      return { ...around, variables: unset(['GIT_DIR']) };
    const isInHook = index !== undefined;
    if (isInHook || realPathOf(folder) !== realPathOf('.')) return around;
  }
  const given = probe({ folder: '.', variables: {} });
  return folder === '.' || (typeof given !== 'string' && isInside(given.top, realPathOf(folder)))
    ? given
    : around;
}
