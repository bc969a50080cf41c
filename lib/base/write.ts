import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  fstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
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

/** Why a user's file is not one to edit; null if it is. Root could write any, so its mode counts too. */
export function whyNotToEdit(path: string): string | null {
  const mayWrite = (each: string): boolean => {
    try {
      accessSync(each, constants.W_OK);
      return true;
    } catch {
      return false;
    }
  };
  if ((statSync(path).mode & 0o222) === 0 || !mayWrite(path)) return 'it is read-only';
  return mayWrite(dirname(realPathOf(path))) ? null : 'its folder is read-only';
}

/** A file that is written in full beside its place. */
interface Staged {
  readonly path: string;
  readonly temporary: string;
  readonly target: string;
  /** It has other names, which a new file in its place would not have. */
  readonly isLinked: boolean;
}

function putInPlace({ temporary, target, isLinked }: Staged): void {
  if (!isLinked) return renameSync(temporary, target);
  const bytes = readFileSync(temporary);
  // The copy has shown that there is room, and now gives it up.
  rmSync(temporary);
  writeFileSync(target, bytes, { flag: 'r+' });
  truncateSync(target, bytes.length);
}

type Content = string | Uint8Array;
export type FilesToWrite = Iterable<readonly [string, Content]>;

export interface StagedFiles {
  /** Puts the files in their places, and returns those that changed. */
  readonly commit: () => string[];
  /** Leaves all as it was. */
  readonly discard: () => void;
}

/**
 * The first half of `writeFiles`, for a caller that may still change its mind. `beforeCopies` is called once, when
 * all that may block, such as a named pipe, is written.
 */
export function stageFiles(files: FilesToWrite, beforeCopies = (): void => {}): StagedFiles {
  const staged: Staged[] = [];
  const folders = new Set<string>();
  const run = Math.random().toString(36).slice(2);
  const discard = (): void => staged.forEach(({ temporary }) => rmSync(temporary, { force: true }));
  function attempt(path: string, step: () => void): void {
    try {
      step();
    } catch (error) {
      discard();
      throw inputError('unwritable', `cannot write '${path}': ${causeOf(error)}`);
    }
  }
  function stage(path: string, content: Content, existing: Stats | undefined): void {
    const target = existing ? realPathOf(path) : path;
    const folder = dirname(target);
    if (!folders.has(folder)) mkdirSync(folder, { recursive: true });
    folders.add(folder);
    const temporary = `${folder}/.${run}.${staged.length}`;
    staged.push({ path, temporary, target, isLinked: (existing?.nlink ?? 1) > 1 });
    writeFileSync(temporary, content, { flag: 'wx', encoding: 'utf8' });
    if (existing) keepAttributes(temporary, existing);
  }
  const toCopy: Parameters<typeof stage>[] = [];
  for (const [path, content] of files)
    attempt(path, () => {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (!existing || !writeInPlace(path, existing, Buffer.from(content)))
        toCopy.push([path, content, existing]);
    });
  beforeCopies();
  for (const each of toCopy) attempt(each[0], () => stage(...each));
  function commit(): string[] {
    for (const each of staged) attempt(each.path, () => putInPlace(each));
    return staged.map(({ path }) => path);
  }
  return { commit, discard };
}

/**
 * Writes files by path, and returns those that changed. Every one is written in full beside its place before
 * any takes that place, so a full disk leaves the old ones whole. A file that is already right is not touched.
 */
export function writeFiles(files: FilesToWrite): string[] {
  return stageFiles(files).commit();
}
