import type { Tag } from './model.js';
import type { GitObjects } from './objects.js';
import { gitLines, type GitPlace } from './process.js';

interface Dated {
  readonly tag: Tag;
  readonly date: number;
}

/** In seconds: how much younger than a commit its ancestor may seem, through a wrong clock. */
const SKEW = 24 * 60 * 60;

/**
 * Tells which tags lie behind a commit. Asking git for all of them walks the whole history, which for QEMU's takes
 * a second. But releases are nearly always on the line of first parents, which is followed only as far as needed.
 */
export class GitTags {
  private readonly lists = new Map<string, readonly Dated[]>();
  /** By commit: what is known of the commits that tags name. */
  private readonly known = new Map<string, Map<string, boolean>>();
  private readonly walks: { readonly oldest: number; readonly line: readonly string[] }[] = [];

  constructor(
    private readonly place: GitPlace,
    private readonly objects: GitObjects,
  ) {}

  /** The last `most` tags that match a glob and lie in the history of a commit, oldest version first. */
  behind(commit: string, pattern: string, most: number): Tag[] {
    const tags = this.matching(pattern);
    if (tags.length === 0) return [];
    const known = this.known.get(commit) ?? new Map([[commit, true]]);
    this.known.set(commit, known);
    const latest = this.objects.commit(commit).date + SKEW;
    const found: Tag[] = [];
    for (let next = 0, size = most; next < tags.length && found.length < most; size *= 2) {
      const batch: Dated[] = [];
      for (let plausible = 0; next < tags.length && plausible < size; next++) {
        batch.push(tags[next]!);
        if (tags[next]!.date <= latest) plausible++;
      }
      this.settle(commit, batch, known, latest);
      found.push(...batch.map(({ tag }) => tag).filter((tag) => known.get(tag.commit)));
    }
    return found.slice(0, most).reverse();
  }

  private settle(commit: string, batch: readonly Dated[], known: Map<string, boolean>, latest: number): void {
    const open = (): Dated[] => batch.filter(({ tag }) => !known.has(tag.commit));
    if (open().length === 0) return;
    const oldest = Math.min(latest - SKEW, ...open().map(({ date }) => date));
    const line = new Set(this.firstParents(commit, oldest));
    for (const { tag, date } of open())
      if (line.has(tag.commit) || date > latest) known.set(tag.commit, line.has(tag.commit));
    const doubtful = open().map(({ tag }) => tag);
    if (doubtful.length === 0) return;
    const refs = doubtful.length > 100 ? ['refs/tags'] : doubtful.map(({ name }) => `refs/tags/${name}`);
    const merged = new Set(
      gitLines(this.place, ['for-each-ref', `--merged=${commit}`, '--format=%(refname:lstrip=2)', ...refs]),
    );
    for (const { name, commit: tagged } of doubtful) known.set(tagged, merged.has(name));
  }

  /** With the commit itself, and back to a date at least. The two sides of a change mostly lie on one line. */
  private firstParents(commit: string, oldest: number): readonly string[] {
    const walked = this.walks.find((walk) => walk.oldest <= oldest && walk.line.includes(commit))?.line;
    if (walked) return walked.slice(walked.indexOf(commit));
    const line = gitLines(this.place, ['rev-list', '--first-parent', `--max-age=${oldest}`, commit, '--']);
    this.walks.push({ oldest, line });
    return line;
  }

  /** Newest version first. */
  matching(pattern: string): readonly Dated[] {
    let tags = this.lists.get(pattern);
    if (!tags) {
      const format =
        '--format=%(refname:lstrip=2) %(objectname) %(*objectname) %(committerdate:unix)%(*committerdate:unix)';
      const lines = gitLines(this.place, [
        'for-each-ref',
        '--sort=-v:refname',
        format,
        `refs/tags/${pattern}`,
      ]);
      tags = lines.flatMap((line) => {
        const [name = '', own = '', peeled, date] = line.split(' ');
        if (date) return { tag: { name, commit: peeled || own }, date: Number(date) };
        // It tags another tag, or something that is no commit.
        const [commit] = this.objects.resolve([`${own}^{commit}`]);
        return commit ? { tag: { name, commit }, date: this.objects.commit(commit).date } : [];
      });
      this.lists.set(pattern, tags);
    }
    return tags;
  }
}
