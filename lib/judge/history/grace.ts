import { NEVER } from '../../base/condition/formula.js';
import { InputError } from '../../base/diagnostic.js';
import { memoized } from '../../base/memoized.js';
import type { Config } from '../../project/config.js';
import { releasesOf } from '../../releases/open.js';
import type { Release, ReleaseSource } from '../../releases/source.js';
import type { Side } from '../../project/side.js';
import { unpatched } from '../../project/tree-path.js';
import { keyOfElement, type Wire, type WireElement } from '../../wire/model.js';
import { lineageOf, type Lineage } from '../../releases/lives/lineage.js';

/** By OLD's wire and a release's name. The steps of a series have the same OLD. */
const lineagesOf = memoized<Wire, Map<string, Lineage>>(() => new Map());

/** Holds the deprecations of OLD against the releases behind it, which are read only once they are needed. */
export class GracePeriod {
  private source: ReleaseSource | null | undefined;
  /** Newest first. */
  private behind: Release[] | undefined;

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
    const { revision } = unpatched(this.old);
    if (graceReleases === 0) return null;
    this.source ??= revision && releasesOf(this.old, releaseTags);
    this.behind ??= this.source?.behind(graceReleases).toReversed() ?? [];
    const firstWithout = this.behind.findIndex((release) => !this.wasDeprecated(element, release));
    const served = firstWithout < 0 ? this.behind.length : firstWithout;
    if (served === graceReleases) return null;
    if (firstWithout < 0 && (served === 0 || this.source?.isShallow)) {
      const why = !revision
        ? 'OLD is not a git revision'
        : this.source?.isShallow
          ? "this clone is shallow; run 'git fetch --unshallow --tags'"
          : `no tag ${releaseTags} lies behind OLD`;
      this.note = `The grace period of deprecations was not checked: ${why}.`;
      return null;
    }
    const releases = this.behind.slice(0, served).map(({ name }) => name);
    const past =
      served === 0
        ? 'no release has had it deprecated yet'
        : `it was deprecated only in ${releases.reverse().join(', ')}`;
    return `'${element.name}' must be deprecated for ${graceReleases} release${graceReleases > 1 ? 's' : ''} before it goes, and ${past}`;
  }

  private wasDeprecated(element: WireElement, release: Release): boolean {
    const [{ wire }, source] = [this.old, this.source!];
    if (source.isAt(this.old, release)) return true;
    const pasts = lineagesOf(wire);
    if (!pasts.has(release.name)) {
      const side = source.read(release);
      if (side instanceof InputError) throw side;
      pasts.set(release.name, side ? lineageOf(this.extend(side).wire, wire) : new Map());
    }
    const before = pasts.get(release.name)!.get(keyOfElement(element));
    return before?.every(({ deprecated }) => deprecated !== NEVER) ?? false;
  }
}
