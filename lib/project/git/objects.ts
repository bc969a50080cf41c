import { posix } from 'node:path';
import { inputError, startOf } from '../../base/diagnostic.js';
import { limitError, LIMITS } from '../../base/limits.js';
import { GitBatch } from './batch.js';
import { startDumps, type Dump } from './dump.js';
import { git, tryGit, type GitPlace } from './process.js';
import type { GitObject } from './replies.js';

export interface Entry {
  readonly kind: 'file' | 'link' | 'folder' | 'submodule';
  readonly id: string;
}

export type Listing = ReadonlyMap<string, Entry>;

/** The ids of files that are fetched ahead where each question is slow. */
type Likely = () => readonly string[];

export function kindOfMode(mode: string): Entry['kind'] {
  if (mode === '120000') return 'link';
  return mode === '160000' ? 'submodule' : mode.startsWith('100') ? 'file' : 'folder';
}

/** From so many objects on, more processes pay for themselves. */
const MANY = 450;
const LOCAL_ONLY = { GIT_NO_LAZY_FETCH: '1' };

const isInRepository = (path: string): boolean => !/^(?:\.\.(?:\/|$)|\/)/.test(path);
const nameOf = (commit: string, path: string): string => `${commit}:${path === '.' ? '' : path}`;

function withParents(folders: readonly string[]): Set<string> {
  const all = new Set(['.', ...folders.filter(isInRepository)]);
  for (const folder of all) all.add(posix.dirname(folder));
  return all;
}

/** The objects of a repository. Each is read once. */
export class GitObjects {
  private readonly contents = new Map<string, GitObject['content']>();
  private readonly trees = new Set<string>();
  private readonly foreseen = new Set<string>();
  private readonly listings = new Map<string, Listing>();
  /** The ids of names such as `v1.0^{commit}` and `COMMIT:qapi`; null for those that name nothing. */
  private readonly ids = new Map<string, string | null>();
  /** Those that have held schema files so far. Other commits are likely to have theirs there too. */
  readonly folders = new Set<string>();

  private readonly anywhere: GitBatch;
  /** It does not ask a partial clone's server. */
  private readonly local: GitBatch;
  private readonly dumps: Dump[] = [];

  constructor(private readonly place: GitPlace) {
    this.anywhere = new GitBatch(place);
    this.local = new GitBatch({ ...place, variables: { ...place.variables, ...LOCAL_ONLY } });
  }

  /** The id that each name stands for. */
  resolve(names: readonly string[]): (string | null)[] {
    let unknown = [...new Set(names)].filter((name) => !this.ids.has(name) && !/[\0\n]/.test(name));
    while (unknown.length > 0) {
      const found = this.keep(this.anywhere.read(unknown));
      // git gives up at a name such as `@{upstream}` where there is none.
      if (found.length === 0) found.push(null);
      found.forEach((id, index) => this.ids.set(unknown[index]!, id));
      unknown = unknown.slice(found.length);
    }
    return names.map((name) => this.ids.get(name) ?? null);
  }

  /** The commits that some revisions name. The folders that `foresee` will ask for come with them. */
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

  /** Reads the folders of some commits and the JSON files in them, with two questions. */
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

  /** `likely` files may be wanted next. */
  file(id: string, likely?: Likely): Buffer | 'too large' | 'missing' {
    this.fetch([id], likely);
    if (!this.contents.has(id)) this.keep(this.anywhere.read([id]));
    return this.contents.get(id) ?? 'missing';
  }

  /** The content of many files, which is not kept. It leaves out those that `file` has to explain. */
  files(ids: readonly string[], likely?: Likely): Map<string, Buffer> {
    const fresh = ids.filter((id) => !this.contents.has(id));
    this.fetch(fresh, likely);
    const found = new Map<string, Buffer>();
    for (const id of ids) {
      const content = this.contents.get(id);
      if (typeof content === 'object') found.set(id, content);
    }
    for (const id of fresh) this.contents.delete(id);
    return found;
  }

  /** It may leave some out. A partial clone would ask its server for each file apart, so it is asked once for all. */
  private fetch(ids: readonly string[], likely: Likely = () => []): void {
    const lacking = (more: readonly string[] = []): string[] =>
      [...new Set([...ids, ...more])].filter((id) => !this.contents.has(id));
    if (lacking().length === 0) return;
    this.fetchLocal(lacking(this.local.stays ? [] : likely()));
    if (lacking().length === 0) return;
    const options = { input: `${lacking(likely()).join('\n')}\n`, mostBytes: 2 * LIMITS.fileBytes };
    tryGit(this.place, ['pack-objects', '--stdout', '--window=0', '--compression=0', '-q'], options);
    this.fetchLocal(lacking());
  }

  private fetchLocal(ids: readonly string[]): void {
    if (ids.length >= MANY) {
      this.prepare(ids);
      for (const dump of this.dumps.splice(0)) this.keep(dump.objects());
    }
    this.keep(this.local.read(ids.filter((id) => !this.contents.has(id))));
  }

  /** Has git unpack many files while other work goes on. */
  prepare(ids: readonly string[]): void {
    const started = new Set(this.dumps.flatMap((dump) => dump.ids));
    const fresh = ids.filter((id) => !started.has(id) && !this.contents.has(id));
    if (fresh.length >= MANY && this.local.stays) this.dumps.push(...startDumps(this.local.place, fresh));
  }

  private needed(id: string): Buffer {
    if (!this.contents.has(id)) this.keep(this.anywhere.read([id]));
    const content = this.contents.get(id);
    if (typeof content === 'object') return content;
    if (content) throw limitError('fileBytes', startOf(id));
    // If git has a complaint, that says more.
    git(this.place, ['cat-file', '--batch-check'], { input: `${id}\n` });
    throw inputError('git', `this clone lacks the object ${id}`);
  }

  /** Gives the id of each. */
  private keep(objects: Iterable<GitObject | null>): (string | null)[] {
    return Array.from(objects, (object) => {
      if (object) this.contents.set(object.id, object.content);
      if (object?.type === 'tree') this.trees.add(object.id);
      return object && object.id;
    });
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
