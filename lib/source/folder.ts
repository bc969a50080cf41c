import { closeSync, existsSync, openSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { decode } from './decode.js';
import { causeOf, inputError, startOf } from './diagnostic.js';
import { LIMITS, limitError } from './limits.js';
import type { SourceFile, SourceTree } from './tree.js';

export const OUTSIDE_REPOSITORY = 'it is outside the repository';

/** The file system. With `fence`, nothing outside that folder can be read, by any link or path. */
export function folderTree(fence: string | null): SourceTree {
  const realPaths = new Map<string, string>();

  function identify(path: string): string {
    let real = realPaths.get(path);
    if (real === undefined) realPaths.set(path, (real = realPathOf(path)));
    return real;
  }

  return {
    identify,
    read(path) {
      if (fence !== null && !isInside(fence, identify(path))) return { cause: OUTSIDE_REPOSITORY };
      try {
        const status = statSync(path);
        if (!status.isFile()) return { cause: 'it is not a regular file' };
        if (status.size <= LIMITS.fileBytes) return { name: path, path, text: decode(readFileSync(path)) };
      } catch (error) {
        return { cause: causeOf(error) };
      }
      throw limitError('fileBytes', startOf(path));
    },
  };
}

/** The absolute path with links resolved, as far as it exists. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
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
  const name = nameOfInput(path);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (const chunk of readChunks(path)) {
    size += chunk.length;
    if (size > LIMITS.fileBytes) throw limitError('fileBytes', startOf(name));
    chunks.push(chunk);
  }
  return { name, path, text: decode(Buffer.concat(chunks)) };
}

export function nameOfInput(path: string): string {
  return path === '-' ? '<stdin>' : path;
}

const CHUNK_BYTES = 64 * 1024;

/** The bytes of a file, a pipe or (for `-`) standard input, a piece at a time. */
export function* readChunks(path: string): Generator<Uint8Array> {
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

/** Repeats a read or write on a descriptor that another process has made non-blocking. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
