// The manual's deprecations in OLD and in the releases around it, and how long each has stood there.
import { formatLocation, InputError } from '../../../base/diagnostic.js';
import { groupBy } from '../../../base/group.js';
import { count } from '../../../base/markup/markup.js';
import { memoized } from '../../../base/memoized.js';
import type { Config } from '../../../project/config.js';
import type { Pair } from '../../../project/pairs.js';
import type { Side } from '../../../project/side.js';
import { unpatched } from '../../../project/tree-path.js';
import { compareReleases, nextRelease, versionOfRelease } from '../../../qemu/version.js';
import { manualOf, type List, type ManualEntry } from '../../../releases/manual/manual.js';
import { releasesBetween, releasesOf } from '../../../releases/open.js';
import { releaseName, type Release, type ReleaseSource } from '../../../releases/source.js';
import type { Cycle } from '../../review/cycle.js';

/** Picks the entries on one name from a list of deprecations. */
export type Finder = (entries: readonly ManualEntry[]) => readonly ManualEntry[];

export interface Announced {
  readonly entry: ManualEntry;
  /** Why the name may not go yet; null if it may. */
  readonly objection: string | null;
}

const listsOf = memoized((side: Side) => groupBy(manualOf(side).entries ?? [], ({ kind }) => kind));
const listOf = (side: Side, list: List): ManualEntry[] | undefined =>
  manualOf(side).entries ? (listsOf(side).get(list) ?? []) : undefined;

const isRelease = (name: string): boolean => /^\d+\.\d+$/.test(name);

export class Editions {
  /** Set once an entry was taken on trust. */
  isDoubtful = false;

  private readonly sides = new Map<string, Side | null>();
  private around:
    { source: ReleaseSource | null; behind: readonly Release[]; between: readonly Release[] } | undefined;

  constructor(
    private readonly pair: Pick<Pair, 'old' | 'new'>,
    private readonly config: Pick<Config, 'graceReleases' | 'releaseTags'>,
    private readonly cycle: Cycle | null,
  ) {}

  /** Null if no edition up to the change has an entry on it. An entry that the change itself adds announces nothing. */
  announced(name: string, find: Finder): Announced | null {
    const { between } = this.releasesAround();
    const latest = between.findLast((release) => this.entriesIn(release, find)?.length);
    const entries = latest ? this.entriesIn(latest, find)! : this.entriesInOld(find);
    const all = entries.map((entry) => ({ entry, objection: this.objection(name, entry, latest, find) }));
    return all.find(({ objection }) => objection === null) ?? all[0] ?? null;
  }

  /** The newest release before the change. `VERSION` has been wrong, so a tag that lies ahead counts against it. */
  get lastRelease(): string | null {
    const last = this.cycle?.last;
    if (last === undefined) return null;
    const { source, behind } = this.releasesAround();
    const isAhead =
      releaseAfter(behind.at(-1)) === last && source?.all().some(({ name }) => releaseName(name) === last);
    return isAhead ? releaseName(behind.at(-1)!.name) : last;
  }

  /** A series may move an entry to the list of removals before it removes the name. The last release then still has it. */
  private entriesInOld(find: Finder): readonly ManualEntry[] {
    const own = find(listOf(this.pair.old, 'deprecated') ?? []);
    const last = this.releasesAround().behind.at(-1);
    const isMoved = own.length === 0 && last && find(listOf(this.pair.old, 'removed') ?? []).length > 0;
    return isMoved ? (this.entriesIn(last, find) ?? []) : own;
  }

  /** `latest` is the last release on the way to NEW that lists it. */
  private objection(
    name: string,
    entry: ManualEntry,
    latest: Release | undefined,
    find: Finder,
  ): string | null {
    const { graceReleases } = this.config;
    if (graceReleases === 0) return null;
    const needed = `'${name}' must be deprecated for ${count(graceReleases, 'release')} before it goes`;
    const { behind, between } = this.releasesAround();
    const last = latest ?? behind.at(-1);
    // A title may give any date, so it counts only once a release has had the entry.
    const isCurrent = last && releaseName(last.name) === this.cycle?.last;
    if (!latest && isCurrent && this.entriesIn(last, find)?.length === 0)
      return `${needed}, and no release has had the entry at ${formatLocation(entry.at)} yet`;

    const went = (between.length > 0 ? releaseAfter(last) : null) ?? this.cycle?.coming.at(-1) ?? null;
    if (entry.release !== null && went !== null) {
      let earliest = entry.release;
      for (let served = 0; served < graceReleases; served++)
        earliest = nextRelease(versionOfRelease(earliest));
      return compareReleases(went, earliest) >= 0
        ? null
        : `${needed}; the manual has it since ${entry.release}, so it can go in ${earliest}`;
    }
    const served = [...behind, ...between].filter((release) => this.entriesIn(release, find)?.length);
    if (served.length >= graceReleases) return null;
    if (served.length < behind.length)
      return `${needed}, and only ${count(served.length, 'release')} had the entry`;
    this.isDoubtful = true;
    return null;
  }

  private releasesAround(): NonNullable<Editions['around']> {
    if (this.around) return this.around;
    const { pair, config } = this;
    const span = releasesBetween(pair, config.releaseTags, false);
    const hasHistory = unpatched(pair.old).revision !== null;
    const source = span?.source ?? (hasHistory ? releasesOf(pair.old, config.releaseTags) : null);
    const behind = span?.behind.slice(-config.graceReleases) ?? source?.behind(config.graceReleases) ?? [];
    const between =
      span && !span.isBackwards ? span.ahead.filter((each) => !span.source.isAt(pair.new, each)) : [];
    return (this.around = { source, behind, between });
  }

  /** Undefined where the release has no manual that can be read. */
  private entriesIn(release: Release, find: Finder): readonly ManualEntry[] | undefined {
    const source = this.releasesAround().source!;
    if (!this.sides.has(release.name)) {
      const side = source.isAt(this.pair.old, release) ? this.pair.old : source.read(release);
      this.sides.set(release.name, side instanceof InputError ? null : side);
    }
    const side = this.sides.get(release.name);
    const entries = side ? listOf(side, 'deprecated') : undefined;
    return entries && find(entries);
  }
}

function releaseAfter(release: Release | undefined): string | null {
  const name = release && releaseName(release.name);
  return name && isRelease(name) ? nextRelease(versionOfRelease(name)) : null;
}
