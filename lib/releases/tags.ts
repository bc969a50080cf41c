import { posix } from 'node:path';
import { InputError } from '../base/diagnostic.js';
import type { Tag } from '../project/git/repository.js';
import { originOf, type Origin } from '../project/origin.js';
import type { Pair } from '../project/pairs.js';
import { loadSide, type Side } from '../project/side.js';
import { placesOf, rootAt, topOfCommit, unpatched } from '../project/tree-path.js';
import type { ReleaseSource } from './source.js';
import { beyond, type Span } from './span.js';

const isAt = ({ revision }: Side, { commit }: Tag): boolean => revision?.commit === commit;

/** The tags of a git repository that match a glob. */
export class TaggedReleases implements ReleaseSource {
  constructor(
    private readonly origin: Origin,
    private readonly pattern: string,
  ) {}

  get isShallow(): boolean {
    return this.origin.repository.isShallow;
  }

  all(): readonly Tag[] {
    return this.origin.repository.tagsMatching(this.pattern);
  }

  behind(most?: number): readonly Tag[] {
    return this.origin.repository.tagsBehind(this.origin.commit, this.pattern, most);
  }

  isAt(side: Side, tag: Tag): boolean {
    return isAt(side, tag);
  }

  expect(tags: readonly Tag[]): void {
    const { repository, path } = this.origin;
    repository.objects.foresee(
      tags.map(({ commit }) => commit),
      placesOf(path).map(posix.dirname),
    );
  }

  read({ name, commit }: Tag): Side | null | InputError {
    const { repository, path } = this.origin;
    try {
      const top = topOfCommit({ repository, commit, name });
      // A walk through history never comes back to a release, so the pool need not keep its IR.
      const root = rootAt({ ...top, tree: { ...top.tree, files: undefined } }, path);
      return root && loadSide(root);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }
}

/**
 * Two files on disk have nothing between them, whatever repository they lie in. Unless `thorough`, neither have
 * two sides that skip no release.
 */
export function tagsBetween({ old, new: current }: Pair, pattern: string, thorough: boolean): Span | null {
  if (!current.analysis || !(unpatched(old).revision ?? unpatched(current).revision)) return null;
  const [from, to] = [old.analysis && originOf(old), originOf(current)];
  if (!to || from?.commit === to.commit) return null;
  const later = new TaggedReleases(to, pattern);
  if (from?.repository !== to.repository && from?.repository.top !== to.repository.top) {
    if (!thorough || !current.revision) return null;
    return { source: later, behind: [], ahead: later.behind(), isBackwards: false, isOpen: true };
  }
  const earlier = new TaggedReleases(from, pattern);
  if (!thorough) {
    // The last few tags are found without a walk through all of history.
    const [[last], all] = [earlier.behind(1), earlier.all()];
    const next = last && all[all.findIndex(({ name }) => name === last.name) + 1];
    if (next && isAt(current, next)) return null;
    if (later.behind(2).findLast((tag) => !isAt(current, tag))?.commit === last?.commit) return null;
  }
  const [before, after] = [earlier.behind(), later.behind()];
  const [gained, lost] = [beyond(after, before), beyond(before, after)];
  const isBackwards = gained.length === 0 && (lost.length > 0 || after.some((tag) => isAt(current, tag)));
  return isBackwards
    ? { source: earlier, behind: after, ahead: lost, isBackwards }
    : { source: later, behind: beyond(before, lost), ahead: gained, isBackwards };
}
