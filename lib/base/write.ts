import {
  chmodSync,
  chownSync,
  fstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
  type Stats,
} from 'node:fs';
import { dirname } from 'node:path';
import { whenReady } from './blocking.js';
import { causeOf, inputError } from './diagnostic.js';
import { realPathOf } from './folder.js';

/** Where a path names a stream that is open already. To replace the file behind it would lose all else that goes there. */
function descriptorOf(path: string, { dev, ino }: Stats): number | undefined {
  const named = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  if (named !== undefined) return Number(named);
  return [1, 2].find((descriptor) => {
    const open = fstatSync(descriptor);
    return ino !== 0 && open.ino === ino && open.dev === dev;
  });
}

/** Deals with what needs no new file: a stream, a device or a pipe, which cannot be replaced, and a file that is right. */
function writeInPlace(path: string, existing: Stats, bytes: Uint8Array): boolean {
  const descriptor = descriptorOf(path, existing);
  if (descriptor !== undefined)
    for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(descriptor, bytes, done));
  else if (!existing.isFile()) writeFileSync(path, bytes);
  else return existing.size === bytes.length && readFileSync(path).equals(bytes);
  return true;
}

/** Root, as in a container or a CI job, must not take a file from its owner. Nobody else may give one away. */
function keepAttributes(path: string, { uid, gid, mode }: Stats): void {
  const made = statSync(path);
  try {
    if (made.uid !== uid || made.gid !== gid) chownSync(path, uid, gid);
  } catch (error) {
    if (!['EPERM', 'EINVAL', 'ENOTSUP'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
  chmodSync(path, mode);
}

/**
 * Writes files by path, and returns those that changed. Every one is written in full beside its place before
 * any takes that place, so a full disk leaves the old ones whole. A file that is already right is not touched.
 */
export function writeFiles(files: Iterable<readonly [string, string | Uint8Array]>): string[] {
  const staged: { path: string; temporary: string; target: string }[] = [];
  const folders = new Set<string>();
  const run = Math.random().toString(36).slice(2);
  let current = '';
  try {
    for (const [path, content] of files) {
      current = path;
      const existing = statSync(path, { throwIfNoEntry: false });
      if (
        existing &&
        writeInPlace(path, existing, typeof content === 'string' ? Buffer.from(content) : content)
      )
        continue;

      const target = existing ? realPathOf(path) : path;
      const folder = dirname(target);
      if (!folders.has(folder)) mkdirSync(folder, { recursive: true });
      folders.add(folder);
      const temporary = `${folder}/.${run}.${staged.length}`;
      staged.push({ path, temporary, target });
      writeFileSync(temporary, content, { flag: 'wx', encoding: 'utf8' });
      if (existing) keepAttributes(temporary, existing);
    }
    for (const { path, temporary, target } of staged) {
      current = path;
      renameSync(temporary, target);
    }
  } catch (error) {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
    throw inputError('unwritable', `cannot write '${current}': ${causeOf(error)}`);
  }
  return staged.map(({ path }) => path);
}
