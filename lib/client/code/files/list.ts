// Which files the paths that a user names stand for.
import { existsSync, lstatSync, readdirSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { causeOf, inputError } from '../../../base/diagnostic.js';
import { findUpwards, isInside, pathFrom, realPathOf } from '../../../base/folder.js';
import type { Unchecked } from '../../../base/unchecked.js';
import { plainPlace, tryGit } from '../../../project/git/process.js';

export interface ListedFile {
  /** From the current folder, with `/`. */
  readonly name: string;
  /** From the top of its repository, or else from the folder that was named. */
  readonly inProject: string;
  /** The user named it, so it may be a pipe, and it is not passed over in silence. */
  readonly isNamed: boolean;
}

export interface Listing {
  readonly files: ListedFile[];
  /** The folders that hold other projects. */
  readonly vendored: Set<string>;
  readonly unchecked: Unchecked[];
}

const VENDORED =
  /^(?:vendor|node_modules|bower_components|(?:third|3rd)[-_]?party|Godeps|site-packages|\.?venv|\.tox)$/i;
const OF_VERSION_CONTROL = /^\.(?:git|hg|svn|bzr)$/;
/** A folder with one of these is QEMU's own source, or a Python installation. */
const MARKS_OF_OTHERS = ['qemu-options.hx', 'pyvenv.cfg'];

/** Node puts U+FFFD for each byte of a name that is not UTF-8, and then finds no such file. */
export const hasLostBytes = (name: string): boolean => name.includes('\ufffd');
export const NAME_NOT_UTF8 = 'its name is not UTF-8; rename it';

/** What git tracks or would add. Null where there is no repository, or it ignores the whole folder. */
function filesOfGit(folder: string): string[] | null {
  // In a hook, git's variables would make any folder the top of the repository.
  const place = plainPlace(folder) ?? {
    folder,
    variables: { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined },
  };
  // A repository's own configuration could name a program as its monitor.
  const { ok, output } = tryGit(place, [
    '-c',
    'core.fsmonitor=false',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ]);
  return ok && output.length > 0 ? [...new Set(output.toString().slice(0, -1).split('\0'))] : null;
}

function filesOnDisk(folder: string, listing: Listing): string[] {
  const [files, folders]: [string[], string[]] = [[], ['']];
  for (const prefix of folders) {
    try {
      for (const entry of readdirSync(join(folder, prefix), { withFileTypes: true })) {
        if (OF_VERSION_CONTROL.test(entry.name)) continue;
        if (!entry.isDirectory()) files.push(prefix + entry.name);
        else if (VENDORED.test(entry.name)) files.push(`${prefix}${entry.name}/`);
        else if (!existsSync(join(folder, prefix, entry.name, '.git')))
          folders.push(`${prefix}${entry.name}/`);
        else {
          const inner = filesOfGit(join(folder, prefix, entry.name));
          if (inner) for (const path of inner) files.push(`${prefix}${entry.name}/${path}`);
          else folders.push(`${prefix}${entry.name}/`);
        }
      }
    } catch (error) {
      const why = hasLostBytes(prefix) ? NAME_NOT_UTF8 : causeOf(error);
      listing.unchecked.push({ what: pathFrom('.', join(folder, prefix)) || '.', why });
    }
  }
  return files;
}

/** The vendored folder that a path leads into. */
function vendoredFolderOf(path: string, marked: readonly string[]): string | undefined {
  const steps = path.split('/').slice(0, -1);
  const depth = steps.findIndex((step) => VENDORED.test(step));
  return depth >= 0
    ? `${steps.slice(0, depth + 1).join('/')}/`
    : marked.find((folder) => path.startsWith(folder));
}

function addFolder(folder: string, listing: Listing): void {
  const top = findUpwards(folder, '.git');
  const tracked = top === null ? null : filesOfGit(folder);
  const paths = (tracked ?? filesOnDisk(folder, listing)).sort();
  const prefixFrom = (base: string): string => pathFrom(base, folder).replace(/.$/, '$&/');
  const [shown, inProject] = [prefixFrom('.'), tracked ? prefixFrom(top!) : ''];
  const marked = paths
    .filter((path) => MARKS_OF_OTHERS.includes(basename(path)))
    .map((path) => `${dirname(path)}/`);
  for (const path of paths) {
    const vendored = vendoredFolderOf(path, marked);
    if (vendored) listing.vendored.add(shown + vendored.slice(0, -1));
    else {
      const name = shown.startsWith('..')
        ? pathFrom('.', join(folder, path))
        : shown + path.replace(/\/$/, '');
      listing.files.push({ name, inProject: inProject + path, isNamed: false });
    }
  }
}

function statusOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw inputError(
      'unreadable',
      `cannot read '${path}': ${hasLostBytes(path) ? NAME_NOT_UTF8 : causeOf(error)}`,
    );
  }
}

/** Each file once. A path that does not exist is an error. */
export function listFiles(paths: readonly string[]): Listing {
  const listing: Listing = { files: [], vendored: new Set(), unchecked: [] };
  for (const path of paths) {
    if (path !== '-' && statusOf(path).isDirectory()) {
      addFolder(resolve(path), listing);
      continue;
    }
    const top =
      findUpwards(dirname(path), '.git') ?? (isInside(resolve('.'), resolve(path)) ? '.' : dirname(path));
    listing.files.push({
      name: pathFrom('.', path),
      inProject: pathFrom(top, path),
      isNamed: true,
    });
  }
  const seen = new Set<string>();
  return { ...listing, files: listing.files.filter(({ name }) => seen.size < seen.add(name).size) };
}

/** For a symbolic link in a folder: why it is not followed; null if it leads to something that is scanned anyway. */
export function faultOfLink(name: string, roots: readonly string[]): string | null {
  if (!lstatSync(name).isSymbolicLink() || !existsSync(name)) return null;
  const target = realPathOf(name);
  return roots.some((root) => isInside(realPathOf(root), target))
    ? null
    : 'it is a symbolic link that leads out of the tree';
}
