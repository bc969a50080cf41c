import { posix } from 'node:path';
import { inputError } from '../../base/diagnostic.js';
import { LIMITS } from '../../base/limits.js';
import { git, tryGit, type GitPlace, type Exit } from './process.js';

export interface Entry {
  readonly kind: 'file' | 'link' | 'folder' | 'submodule';
  readonly id: string;
}

export type Listing = ReadonlyMap<string, Entry>;

export function kindOfMode(mode: string): Entry['kind'] {
  if (mode === '120000') return 'link';
  return mode === '160000' ? 'submodule' : mode.startsWith('100') ? 'file' : 'folder';
}

/** Room for the line that git puts before an object. */
const HEADER_BYTES = 200;
const LOCAL_ONLY = { GIT_NO_LAZY_FETCH: '1' };

const isInRepository = (path: string): boolean => !/^(?:\.\.(?:\/|$)|\/)/.test(path);
const nameOf = (commit: string, path: string): string => `${commit}:${path === '.' ? '' : path}`;

function withParents(folders: readonly string[]): Set<string> {
  const all = new Set(['.', ...folders.filter(isInRepository)]);
  for (const folder of all) all.add(posix.dirname(folder));
  return all;
}

/** The objects of a repository. Each is read once, and as many as can be foreseen in one process. */
export class GitObjects {
  private readonly contents = new Map<string, Buffer>();
  private readonly trees = new Set<string>();
  private readonly foreseen = new Set<string>();
  private readonly listings = new Map<string, Listing>();
  /** The ids of names such as `v1.0^{commit}` and `COMMIT:qapi`; null for those that name nothing. */
  private readonly ids = new Map<string, string | null>();
  /** Those that have held schema files so far. Other commits are likely to have theirs there too. */
  readonly folders = new Set<string>();

  constructor(private readonly place: GitPlace) {}

  /** The id that each name stands for. */
  resolve(names: readonly string[]): (string | null)[] {
    let unknown = [...new Set(names)].filter((name) => !this.ids.has(name) && !/[\0\n]/.test(name));
    while (unknown.length > 0) {
      const found = this.keep(this.batch(unknown));
      // git gives up at a name such as `@{upstream}` where there is none.
      if (found.length < unknown.length) found.push(null);
      found.forEach((id, index) => this.ids.set(unknown[index]!, id));
      unknown = unknown.slice(found.length);
    }
    return names.map((name) => this.ids.get(name) ?? null);
  }

  /** The commits that some revisions name. The folders that `foresee` will ask for come in the same process. */
  commitsOf(revisions: readonly string[], folders: Iterable<string>): (string | null)[] {
    const paths = [...withParents([...folders, ...this.folders])];
    const names = (revision: string): string[] => paths.map((path) => nameOf(revision, path));
    const commits = revisions.map((revision) => `${revision}^{commit}`);
    this.resolve([...commits, ...commits.flatMap(names)]);
    return this.resolve(commits).map((id, index) => {
      const asked = names(commits[index]!);
      if (id)
        names(id).forEach((name, position) => this.ids.set(name, this.ids.get(asked[position]!) ?? null));
      return id;
    });
  }

  /** The id of a commit's top folder, and when the commit was made, in seconds. */
  commit(id: string): { readonly tree: string; readonly date: number } {
    const text = this.needed(id).toString('latin1');
    const date = /^committer .*> (\d+)/m.exec(text)?.[1];
    return { tree: text.slice('tree '.length, text.indexOf('\n')), date: Number(date ?? 0) };
  }

  listing(id: string): Listing {
    let listing = this.listings.get(id);
    if (!listing) this.listings.set(id, (listing = parseListing(this.needed(id), id.length / 2)));
    return listing;
  }

  /** Reads the folders of some commits and the JSON files in them, in two processes. */
  foresee(commits: readonly string[], folders: Iterable<string> = []): void {
    const wanted = [...new Set([...folders, ...this.folders])].filter(isInRepository);
    const namesOf = (paths: Iterable<string>): string[] =>
      [...paths].flatMap((path) => commits.map((commit) => nameOf(commit, path)));
    this.resolve([...commits.filter((id) => !this.contents.has(id)), ...namesOf(withParents(wanted))]);
    const found = new Set(
      this.resolve(namesOf(wanted)).filter(
        (id) => id !== null && this.trees.has(id) && !this.foreseen.has(id),
      ),
    );
    for (const id of found) this.foreseen.add(id!);
    this.fetch([...found].flatMap((id) => filesIn(this.listing(id!), '.json')));
  }

  /** The content of a file, and `likely` ones with it. */
  file(id: string, likely: () => readonly string[] = () => []): Buffer | 'too large' | 'missing' {
    if (!this.contents.has(id)) this.fetch([id, ...likely()]);
    if (!this.contents.has(id)) {
      const outcome = this.batch([id], LIMITS.fileBytes + HEADER_BYTES);
      if (outcome.isTooLarge) return 'too large';
      this.keep(outcome);
    }
    const content = this.contents.get(id) ?? 'missing';
    return content.length > LIMITS.fileBytes ? 'too large' : content;
  }

  /** The content of many files, which is not kept. It leaves out those that `file` has to explain. */
  files(ids: readonly string[]): Map<string, Buffer> {
    const fresh = ids.filter((id) => !this.contents.has(id));
    this.fetch(fresh);
    const found = new Map<string, Buffer>();
    for (const id of ids) {
      const content = this.contents.get(id);
      if (content && content.length <= LIMITS.fileBytes) found.set(id, content);
    }
    for (const id of fresh) this.contents.delete(id);
    return found;
  }

  /** It may leave some out. A partial clone would ask its server for each file apart, so it is asked once for all. */
  private fetch(ids: readonly string[]): void {
    const lacking = (): string[] => [...new Set(ids)].filter((id) => !this.contents.has(id));
    if (lacking().length === 0) return;
    const local = this.batch(lacking(), 2 * LIMITS.fileBytes, LOCAL_ONLY);
    this.keep(local);
    if (local.isTooLarge || lacking().length === 0) return;
    const input = `${lacking().join('\n')}\n`;
    const options = { input, mostBytes: 2 * LIMITS.fileBytes };
    tryGit(this.place, ['pack-objects', '--stdout', '--window=0', '--compression=0', '-q'], options);
    this.keep(this.batch(lacking(), 2 * LIMITS.fileBytes, LOCAL_ONLY));
  }

  private needed(id: string): Buffer {
    if (!this.contents.has(id))
      this.keep({ output: git(this.place, ['cat-file', '--batch'], { input: `${id}\n` }) });
    const content = this.contents.get(id);
    if (!content) throw inputError('git', `this clone lacks the object ${id}`);
    return content;
  }

  private batch(names: readonly string[], mostBytes = Infinity, variables = {}): Exit {
    const input = `${names.join('\n')}\n`;
    return tryGit(this.place, ['cat-file', '--batch'], { input, mostBytes, variables });
  }

  /** Stores the objects in the output of `cat-file --batch`, and gives the id of each. */
  private keep({ output }: Pick<Exit, 'output'>): (string | null)[] {
    const ids: (string | null)[] = [];
    for (let position = 0, start; (start = output.indexOf(10, position) + 1) > 0;) {
      const [, id, type, size] =
        /^([\da-f]+) ([a-z]+) (\d+)\n/.exec(output.toString('latin1', position, start)) ?? [];
      position = id === undefined ? start : start + Number(size) + 1;
      if (position > output.length) break;
      ids.push(id ?? null);
      if (id !== undefined) this.contents.set(id, output.subarray(start, position - 1));
      if (type === 'tree') this.trees.add(id!);
    }
    return ids;
  }
}

export function filesIn(listing: Listing, extension: string): string[] {
  const ids: string[] = [];
  for (const [name, { kind, id }] of listing) if (kind === 'file' && name.endsWith(extension)) ids.push(id);
  return ids;
}

const NOT_ASCII = /[^ -~]/;

/** A tree object is a run of `MODE NAME\0` and an id in binary. */
function parseListing(bytes: Buffer, idBytes: number): Listing {
  const listing = new Map<string, Entry>();
  // One conversion of all of it is faster than two for each entry.
  const [text, hex] = [bytes.toString('latin1'), bytes.toString('hex')];
  for (let position = 0; position < text.length;) {
    const space = text.indexOf(' ', position);
    const end = text.indexOf('\0', space);
    const kind = kindOfMode(text.slice(position, space));
    const name = text.slice(space + 1, end);
    position = end + 1 + idBytes;
    listing.set(NOT_ASCII.test(name) ? bytes.toString('utf8', space + 1, end) : name, {
      kind,
      id: hex.slice(2 * end + 2, 2 * position),
    });
  }
  return listing;
}
