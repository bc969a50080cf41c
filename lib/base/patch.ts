// Edited files as a patch that both `git apply` and `patch -p1` take.
import { isUtf8 } from 'node:buffer';
import { dirname } from 'node:path';
import { formatPatch, FILE_HEADERS_ONLY, structuredPatch } from 'diff';
import { findUpwards, isInside, pathFrom, realPathOf } from './folder.js';

export interface EditedFile {
  /** From the current folder. */
  readonly file: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

/** In the form that `encodeKeepingBytes` turns into the same bytes again. */
function textOf(content: Uint8Array): string {
  const bytes = Buffer.from(content);
  const stray = (byte: string): string => String.fromCharCode(0xdc00 + byte.charCodeAt(0));
  return isUtf8(bytes) ? bytes.toString() : bytes.toString('latin1').replace(/[\x80-\xff]/g, stray);
}

/**
 * Where the patch is to be applied; empty for the current folder. Neither program follows a path that leads up, so
 * for files elsewhere it is the top of their repository, or else the nearest folder that has them all.
 */
export function patchFolderOf(files: readonly Pick<EditedFile, 'file'>[]): string {
  const [here, paths] = [realPathOf('.'), files.map(({ file }) => realPathOf(file))];
  const hasAll = (folder: string): boolean => paths.every((path) => isInside(folder, path));
  if (hasAll(here)) return '';
  let folder = dirname(paths[0]!);
  while (!hasAll(folder) && folder !== dirname(folder)) folder = dirname(folder);
  return pathFrom(here, findUpwards(folder, '.git') ?? folder);
}

/** Neither program follows a symbolic link, so each file is named by its real path. */
export function renderPatch(files: readonly EditedFile[]): string {
  const folder = realPathOf(patchFolderOf(files) || '.');
  const patchOf = ({ file, before, after }: EditedFile): string => {
    const name = pathFrom(folder, realPathOf(file));
    const [from, to] = [textOf(before), textOf(after)];
    const patch = structuredPatch(`a/${name}`, `b/${name}`, from, to, undefined, undefined, { context: 3 });
    const text = formatPatch(patch, FILE_HEADERS_ONLY);
    // Without a tab behind it, `patch` ends a name at its first blank.
    return name.includes(' ') ? text.replace(/^(.*)\n(.*)\n/, '$1\t\n$2\t\n') : text;
  };
  return files.map(patchOf).join('');
}
