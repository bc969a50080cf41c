import {
  closeSync,
  existsSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
  type Dirent,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { whenReady } from './blocking.js';
import { causeOf, inputError, startOf } from './diagnostic.js';
import { FilePool } from './file-pool.js';
import { limitError, LIMITS } from './limits.js';
import { fileOfBytes, NOT_A_FILE, OUTSIDE_REPOSITORY, type SourceFile, type SourceTree } from './tree.js';

/** The file system, with paths taken from `base`. With `fence`, no link or path leads out of that folder. */
export function folderTree(fence: string | null, base = '.', files = new FilePool()): SourceTree {
  const realPaths = new Map<string, string>();
  const realFolders = new Map<string, string>();
  /** Of the regular files that were identified, by their real path. */
  const sizes = new Map<string, number>();

  function identify(path: string): string {
    let real = realPaths.get(path);
    if (real === undefined) realPaths.set(path, (real = follow(resolve(base, path))));
    return real;
  }

  /** To follow links takes a system call for each part of a path, and most files are no links and share a folder. */
  function follow(path: string): string {
    const size = sizeIfRegular(path);
    if (size === null) return realPathOf(path);
    const folder = dirname(path);
    if (!realFolders.has(folder)) realFolders.set(folder, realPathOf(folder));
    const real = join(realFolders.get(folder)!, basename(path));
    sizes.set(real, size);
    return real;
  }

  return {
    files,
    identify,
    read(path) {
      const real = identify(path);
      if (fence !== null && !isInside(fence, real)) return { cause: OUTSIDE_REPOSITORY };
      try {
        const status = sizes.has(real) ? null : statSync(real);
        if (status && !status.isFile()) return { cause: NOT_A_FILE };
        const size = status?.size ?? sizes.get(real)!;
        if (size <= LIMITS.fileBytes) return files.get(path, () => readBriefly(real, size));
      } catch (error) {
        return { cause: causeOf(error) };
      }
      throw limitError('fileBytes', startOf(path));
    },
    filesBelow: (folder) => filesBelow(base, folder, DEEPEST_SEARCH),
    bulk: {
      list: (folder, skips) => new Map(filesBelow(base, folder, Infinity, skips).map((path) => [path, null])),
      bytes: () => new Map(),
    },
  };
}

/** Null for a link too. */
function sizeIfRegular(path: string): number | null {
  try {
    const status = lstatSync(path, { throwIfNoEntry: false });
    return status?.isFile() ? status.size : null;
  } catch {
    // Reading it will tell why.
    return null;
  }
}

/** A search stops this many folders down, since the folder may be anything. */
const DEEPEST_SEARCH = 3;

function filesBelow(
  base: string,
  folder: string,
  depth: number,
  skips?: (folder: string) => boolean,
  found: string[] = [],
): string[] {
  let entries: Dirent[] = [];
  try {
    entries = readdirSync(resolve(base, folder), { withFileTypes: true });
  } catch {
    // What cannot be listed cannot be read either, which is an error once it is asked for.
  }
  const prefix = folder === '.' ? '' : folder.replace(/\/?$/, '/');
  for (const entry of entries) {
    if (!entry.isDirectory()) found.push(prefix + entry.name);
    else if (depth > 0 && !/^\.|^node_modules$/.test(entry.name) && !skips?.(prefix + entry.name))
      filesBelow(base, prefix + entry.name, depth - 1, skips, found);
  }
  return found;
}

/** Fresh memory costs more than the reading does, so all but large files go through this one buffer. */
let shared: Buffer | undefined;
const SHARED_BYTES = 1024 * 1024;

/** The bytes of a file, which hold only until the next call. */
function readBriefly(path: string, size: number): Buffer {
  if (size >= SHARED_BYTES) return readFileSync(path);
  shared ??= Buffer.allocUnsafe(SHARED_BYTES);
  const descriptor = openSync(path, 'r');
  try {
    // Some file systems give less than is asked for, and some a size that is wrong.
    return readSync(descriptor, shared) === size ? shared.subarray(0, size) : readFileSync(path);
  } finally {
    closeSync(descriptor);
  }
}

/** The absolute path with links resolved, as far as it exists. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const whole = resolve(path);
    return dirname(whole) === whole ? whole : join(realPathOf(dirname(whole)), basename(whole));
  }
}

export function isInside(folder: string, path: string): boolean {
  if (path.startsWith(folder + sep) && !path.includes('..')) return true;
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The way from a folder to a path, with `/` between its parts. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}

/** The nearest folder, from `start` upwards, that holds `name`. */
export function findUpwards(start: string, name: string): string | null {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    if (existsSync(join(folder, name))) return folder;
    if (dirname(folder) === folder) return null;
  }
}

/** Reads a file that the user named, which may be a pipe; `-` is standard input. */
export function readNamedFile(path: string): SourceFile {
  return fileOfBytes(nameOfInput(path), path, readBytes(path));
}

export function readBytes(path: string): Buffer {
  const chunks: Buffer[] = [];
  let size = 0;
  for (const chunk of readChunks(path)) {
    size += chunk.length;
    if (size > LIMITS.fileBytes) throw limitError('fileBytes', startOf(nameOfInput(path)));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function nameOfInput(path: string): string {
  return path === '-' ? '<stdin>' : path;
}

const CHUNK_BYTES = 64 * 1024;

/** The bytes of a file, a pipe or (for `-`) standard input, a piece at a time. */
export function* readChunks(path: string): Generator<Buffer> {
  let descriptor = 0;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = whenReady(() => readSync(descriptor, chunk));
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } catch (error) {
    throw inputError('unreadable', `cannot read '${nameOfInput(path)}': ${causeOf(error)}`);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}
