import { posix } from 'node:path';
import { inputError, startOf } from '../../base/diagnostic.js';
import { limitError } from '../../base/limits.js';
import {
  NO_SUCH_FILE,
  NOT_A_FILE,
  OUTSIDE_REPOSITORY,
  type BulkAccess,
  type SourceTree,
  type Unreadable,
} from '../../base/tree.js';
import { filesIn, kindOfMode, type Entry, type Listing } from './objects.js';
import type { Repository } from './repository.js';

const MOST_LINKS = 40;

/** The files of a commit. */
export function gitTree(repository: Repository, commit: string): SourceTree {
  const { objects } = repository;
  const listing = (folder: string, ...flags: string[]): string =>
    repository.run([
      '--literal-pathspecs',
      'ls-tree',
      '-r',
      '-z',
      ...flags,
      '--full-tree',
      commit,
      '--',
      folder,
    ]);
  return {
    ...treeOf(repository, `commit ${commit}`, (id) => objects.listing(id ?? objects.commit(commit).tree)),
    foresee: (folders) => objects.foresee([commit], folders),
    filesBelow: (folder) => listing(folder, '--name-only').split('\0'),
    bulk: bulkOf(repository, (folder) => listing(folder).matchAll(/(\d+) blob (\w+)\t([^\0]*)\0/g), commit),
  };
}

/** `entriesIn` gives the mode, id and path of each file, from the second place on. */
function bulkOf(
  { objects }: Repository,
  entriesIn: (folder: string) => Iterable<readonly string[]>,
  commit?: string,
): BulkAccess {
  const ids = new Map<string, string>();
  return {
    list(folder, skips) {
      const skipped = new Map([
        [folder, false],
        ['.', false],
      ]);
      const isSkipped = (path: string): boolean => {
        const above = path.slice(0, Math.max(0, path.lastIndexOf('/'))) || '.';
        return skipped.get(above) ?? skipped.set(above, isSkipped(above) || skips(above)).get(above)!;
      };
      const found = new Map<string, string | null>();
      for (const entry of entriesIn(folder)) {
        const path = entry[3]!;
        if (isSkipped(path)) continue;
        const kind = kindOfMode(entry[1]!);
        const id = entry[2]!;
        if (kind === 'submodule') continue;
        if (kind === 'file') ids.set(path, id);
        found.set(path, kind === 'file' ? id : null);
      }
      return found;
    },
    prepare: (paths) => objects.prepare(paths.flatMap((path) => ids.get(path) ?? [])),
    bytes(paths, likely = () => []) {
      const found = new Map<string, Buffer>();
      const unlisted = commit && ids.size === 0 ? paths : [];
      const named = new Map(
        objects
          .resolve(unlisted.map((path) => `${commit}:${path}`))
          .map((id, index) => [unlisted[index]!, id]),
      );
      const contents = objects.files(
        paths.flatMap((path) => ids.get(path) ?? named.get(path) ?? []),
        () => likely().flatMap((path) => ids.get(path) ?? []),
      );
      for (const path of paths) {
        const content = contents.get(ids.get(path) ?? named.get(path) ?? '');
        // What is not listed may be a link, whose content ends no line.
        if (content && (ids.has(path) || content.includes(10))) found.set(path, content);
      }
      return found;
    },
  };
}

/** The files that are staged. */
export function indexTree(repository: Repository): SourceTree {
  const folders = new Map([['.', new Map<string, Entry>()]]);
  const entries: (readonly [string, string, string, string])[] = [];
  function add(path: string, entry: Entry): void {
    const { dir, base } = posix.parse(path);
    const folder = dir || '.';
    if (!folders.has(folder)) {
      folders.set(folder, new Map());
      add(folder, { kind: 'folder', id: folder });
    }
    folders.get(folder)!.set(base, entry);
  }
  const listing = repository.run(['ls-files', '-z', '--stage', '--full-name', '--', ':/']);
  for (const [, mode = '', id = '', stage, path = ''] of listing.matchAll(/(\d+) (\w+) (\d)\t([^\0]*)\0/g)) {
    if (stage !== '0')
      throw inputError('git', `'${path}' has a conflict; resolve it and stage the result first`);
    add(path, { kind: kindOfMode(mode), id });
    entries.push(['', mode, id, path]);
  }
  const entriesIn = (folder: string): typeof entries =>
    entries.filter(([, , , path]) => folder === '.' || path.startsWith(`${folder}/`));
  return {
    ...treeOf(repository, 'the index', (id) => folders.get(id ?? '.')!),
    filesBelow: (folder) => entriesIn(folder).map(([, , , path]) => path),
    bulk: bulkOf(repository, entriesIn),
  };
}

interface Found extends Entry {
  readonly path: string;
  readonly siblings: Listing;
}

/** `list` gives a folder by its id, or the top one. */
function treeOf({ objects, files }: Repository, title: string, list: (id?: string) => Listing): SourceTree {
  function contentOf({ id, path, kind, siblings }: Found): Buffer {
    const extension = posix.extname(path);
    const content = objects.file(id, () =>
      kind === 'file' && extension ? filesIn(siblings, extension) : [],
    );
    if (content === 'too large') throw limitError('fileBytes', startOf(path));
    if (content === 'missing')
      throw inputError('git', `this clone lacks the content of '${path}' in ${title}`);
    return content;
  }

  /** Follows symbolic links as a checkout would, but never out of the repository. */
  function find(path: string, links = 0): Found | Unreadable {
    if (links > MOST_LINKS) return { cause: 'its symbolic links form a loop' };
    if (posix.isAbsolute(path) || path === '..' || path.startsWith('../'))
      return { cause: OUTSIDE_REPOSITORY };
    const names = path.split('/').filter((name) => name !== '' && name !== '.');
    let siblings = list();
    if (names.length === 0) return { kind: 'folder', id: '', path: '.', siblings };
    for (let depth = 1; ; depth++) {
      const entry = siblings.get(names[depth - 1]!);
      if (!entry) return { cause: NO_SUCH_FILE };
      const found = { kind: entry.kind, id: entry.id, path: names.slice(0, depth).join('/'), siblings };
      if (entry.kind === 'submodule')
        return {
          cause: `'${found.path}' is a submodule, which has a history of its own; run the check inside it`,
        };
      if (entry.kind === 'link') {
        const target = contentOf(found).toString();
        const from = posix.isAbsolute(target) ? '/' : posix.dirname(found.path);
        return find(posix.join(from, target, ...names.slice(depth)), links + 1);
      }
      if (depth === names.length) return found;
      if (entry.kind === 'file') return { cause: NO_SUCH_FILE };
      siblings = list(entry.id);
    }
  }

  const known = new Map<string, Found | Unreadable>();
  const lookUp = (path: string): Found | Unreadable =>
    known.get(path) ?? known.set(path, find(posix.normalize(path))).get(path)!;

  return {
    files,
    identify(path) {
      const found = lookUp(path);
      return 'cause' in found ? path : found.path;
    },
    read(path) {
      const found = lookUp(path);
      if ('cause' in found) return found;
      if (found.kind !== 'file') return { cause: NOT_A_FILE };
      if (path.endsWith('.json')) objects.folders.add(posix.dirname(found.path));
      return files.get(path, () => contentOf(found), found.id);
    },
  };
}
