import { NEVER } from '../../base/condition/formula.js';
import type { Config } from '../../project/config.js';
import type { Tag } from '../../project/git.js';
import { sideAt } from '../../project/releases.js';
import type { Side } from '../../project/side.js';
import { keyOfElement, type WireElement } from '../../wire/model.js';
import { lineageOf, type Lineage } from './lineage.js';

/** Holds the deprecations of OLD against the releases behind it, which are read only once they are needed. */
export class GracePeriod {
  private tags: Tag[] | undefined;
  private readonly pasts = new Map<Tag, Lineage['predecessors']>();
  /** Set once a deprecation was taken on trust. */
  note: string | null = null;

  constructor(
    private readonly old: Side,
    private readonly config: Pick<Config, 'graceReleases' | 'releaseTags'>,
    /** Puts on a release's wire the entries that OLD's has. */
    private readonly extend: (release: Side) => Side,
  ) {}

  /** Why a deprecated element may not be removed yet; null if it may. */
  objection(element: WireElement): string | null {
    const { graceReleases, releaseTags } = this.config;
    const { revision } = this.old;
    if (graceReleases === 0) return null;
    this.tags ??=
      revision?.repository.tagsBehind(revision.commit, releaseTags, graceReleases).toReversed() ?? [];
    const firstWithout = this.tags.findIndex((tag) => !this.wasDeprecated(element, tag));
    const served = firstWithout < 0 ? this.tags.length : firstWithout;
    if (served === graceReleases) return null;
    const isShallow = revision?.repository.isShallow ?? false;
    if (firstWithout < 0 && (served === 0 || isShallow)) {
      const why = !revision
        ? 'OLD is not a git revision'
        : isShallow
          ? "this clone is shallow; run 'git fetch --unshallow --tags'"
          : `no tag ${releaseTags} lies behind OLD`;
      this.note = `The grace period of deprecations was not checked: ${why}.`;
      return null;
    }
    const releases = this.tags.slice(0, served).map(({ name }) => name);
    const past =
      served === 0
        ? 'no release has had it deprecated yet'
        : `it was deprecated only in ${releases.reverse().join(', ')}`;
    return `'${element.name}' must be deprecated for ${graceReleases} release${graceReleases > 1 ? 's' : ''} before it goes, and ${past}`;
  }

  private wasDeprecated(element: WireElement, tag: Tag): boolean {
    const { revision, root, wire } = this.old;
    if (tag.commit === revision!.commit) return true;
    if (!this.pasts.has(tag)) {
      const release = sideAt({ ...revision!, path: root.path }, tag);
      this.pasts.set(tag, release ? lineageOf(this.extend(release).wire, wire).predecessors : new Map());
    }
    return (
      this.pasts
        .get(tag)!
        .get(keyOfElement(element))
        ?.every(({ deprecated }) => deprecated !== NEVER) ?? false
    );
  }
}
