import { NEVER } from '../../base/condition/formula.js';
import type { Config } from '../../project/config.js';
import type { Tag } from '../../project/git/repository.js';
import { sideAt } from '../../project/releases.js';
import type { Side } from '../../project/side.js';
import { keyOfElement, type Wire, type WireElement } from '../../wire/model.js';
import { lineageOf, type Lineage } from './lineage.js';

/** By OLD's wire and a release's commit. The steps of a series have the same OLD. */
const lineages = new WeakMap<Wire, Map<string, Lineage['predecessors']>>();

/** Holds the deprecations of OLD against the releases behind it, which are read only once they are needed. */
export class GracePeriod {
  private tags: Tag[] | undefined;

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
    const isShallow = firstWithout < 0 && (revision?.repository.isShallow ?? false);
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
    const pasts = lineages.get(wire) ?? lineages.set(wire, new Map()).get(wire)!;
    if (!pasts.has(tag.commit)) {
      const release = sideAt({ ...revision!, path: root.path }, tag);
      pasts.set(tag.commit, release ? lineageOf(this.extend(release).wire, wire).predecessors : new Map());
    }
    const before = pasts.get(tag.commit)!.get(keyOfElement(element));
    return before?.every(({ deprecated }) => deprecated !== NEVER) ?? false;
  }
}
