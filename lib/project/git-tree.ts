import { posix } from 'node:path';
import { decode } from '../base/decode.js';
import { inputError, startOf } from '../base/diagnostic.js';
import { limitError, LIMITS } from '../base/limits.js';
import {
  NO_SUCH_FILE,
  NOT_A_FILE,
  OUTSIDE_REPOSITORY,
  type SourceTree,
  type Unreadable,
} from '../base/tree.js';
import type { Repository } from './git.js';

interface Entry {
  readonly path: string;
  readonly kind: 'file' | 'link' | 'other';
  readonly id: string;
  readonly size: number;
}

const MOST_LINKS = 40;

/** The files of a commit. It takes two processes for each folder: one lists it, one reads all its schema files. */
export function gitTree(repository: Repository, commit: string): SourceTree {
  const folders = new Map<string, Map<string, Entry>>();
  const blobs = new Map<string, Buffer>();

  function list(folder: string): Map<string, Entry> {
    let entries = folders.get(folder);
    if (entries) return entries;
    folders.set(folder, (entries = new Map<string, Entry>()));
    const listing = repository.run([
      '--literal-pathspecs',
      'ls-tree',
      '-z',
      '-l',
      '--full-tree',
      commit,
      '--',
      `${folder}/`,
    ]);
    for (const [, mode, id = '', size, path = ''] of listing
      .toString()
      .matchAll(/(\d+) \w+ (\w+) +(\S+)\t([^\0]*)\0/g)) {
      entries.set(path, {
        path,
        kind: mode === '120000' ? 'link' : mode?.startsWith('100') ? 'file' : 'other',
        id,
        size: Number(size),
      });
    }
    return entries;
  }

  function contentOf(entry: Entry): Buffer {
    if (entry.size > LIMITS.fileBytes) throw limitError('fileBytes', startOf(entry.path));
    if (!blobs.has(entry.id)) {
      const extension = posix.extname(entry.path);
      let room = LIMITS.fileBytes;
      const likely = [...list(posix.dirname(entry.path)).values()].filter(({ path, id, kind, size }) => {
        return (
          kind === 'file' &&
          extension !== '' &&
          path.endsWith(extension) &&
          id !== entry.id &&
          !blobs.has(id) &&
          (room -= size) > 0
        );
      });
      const output = repository.run(
        ['cat-file', '--batch'],
        [entry, ...likely].map(({ id }) => `${id}\n`).join(''),
      );
      for (let position = 0; position < output.length;) {
        const start = output.indexOf('\n', position) + 1;
        const [id = '', , size] = output.toString('latin1', position, start - 1).split(' ');
        if (size !== undefined) blobs.set(id, output.subarray(start, start + Number(size)));
        position = size === undefined ? start : start + Number(size) + 1;
      }
    }
    const content = blobs.get(entry.id);
    if (!content)
      throw inputError('git', `this clone lacks the content of '${entry.path}' in commit ${commit}`);
    return content;
  }

  /** Follows symbolic links as a checkout would, but never out of the repository. */
  function find(start: string): Entry | Unreadable {
    let path = posix.normalize(start);
    for (let links = 0; links < MOST_LINKS; links++) {
      if (posix.isAbsolute(path) || path === '..' || path.startsWith('../'))
        return { cause: OUTSIDE_REPOSITORY };
      let part = path;
      while (list(posix.dirname(part)).size === 0 && posix.dirname(part) !== '.') part = posix.dirname(part);
      const entry = list(posix.dirname(part)).get(part);
      if (entry?.kind !== 'link') return entry && part === path ? entry : { cause: NO_SUCH_FILE };
      const target = contentOf(entry).toString();
      path = posix.join(
        posix.isAbsolute(target) ? '/' : posix.dirname(part),
        target,
        path.slice(part.length),
      );
    }
    return { cause: 'its symbolic links form a loop' };
  }

  return {
    identify(path) {
      const entry = find(path);
      return 'cause' in entry ? path : entry.path;
    },
    read(path) {
      const entry = find(path);
      if ('cause' in entry) return entry;
      return entry.kind === 'file'
        ? { name: path, path, text: decode(contentOf(entry)) }
        : { cause: NOT_A_FILE };
    },
  };
}
