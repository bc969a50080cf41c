// A binary has only what was built into it. This tells what its build lacks from what QEMU removed.
import { startOf } from '../../base/diagnostic.js';
import { groupBy } from '../../base/group.js';
import { count } from '../../base/markup/markup.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Catalog } from '../../machine/catalog/catalog.js';
import { catalogOfTimeline } from '../../machine/catalog/from-timeline.js';
import { hasTerm } from '../../machine/catalog/terms.js';
import type { CatalogChange } from '../../machine/compare/change.js';
import type { Term } from '../../qemu/retirements/retirement.js';
import { timelineReleases } from '../../qemu/timeline/releases.js';
import { packagedTable } from '../../qemu/timeline/table.js';
import { hasReached, nextRelease } from '../../qemu/version.js';
import { compareNames, type Compared } from './findings.js';

/** What a side is: one build, or a built-in release, which stands for all of its builds. */
export interface Built {
  readonly catalog: Catalog;
  readonly isRelease: boolean;
}

/** Upstream's release of a binary. One from between two releases has both. */
class Upstream {
  /** Empty where the timeline lacks one of them. */
  private readonly catalogs: readonly Catalog[];
  readonly name: string;

  constructor({ version }: Catalog, target: string) {
    const next = version && hasReached(version, nextRelease(version)) !== false ? [nextRelease(version)] : [];
    const releases = version ? [`${version.major}.${version.minor}`, ...next] : [];
    const known = timelineReleases();
    this.catalogs = releases.every((release) => known.includes(release))
      ? releases.map((release) => catalogOfTimeline(packagedTable(), release, target, startOf(release)))
      : [];
    this.name = releases.join(' and ');
  }

  /** Null if the timeline cannot tell. */
  has(term: Term): boolean | null {
    const [first = null, ...rest] = this.catalogs.map((catalog) => hasTerm(catalog, term));
    return rest.every((each) => each === first) ? first : null;
  }
}

/**
 * Beside a built-in release, what a build leaves out is no change, and is named as not checked. Between two builds it
 * breaks a guest all the same, but nobody removed it.
 */
export function apartFromBuilds(compared: Compared, old: Built, current: Built): Compared {
  const { changes, target } = compared;
  if (changes.length === 0 || (old.isRelease && current.isRelease)) return compared;
  const [before, after] = [new Upstream(old.catalog, target), new Upstream(current.catalog, target)];
  const missing = (change: CatalogChange, basis: string): CatalogChange => ({
    ...change,
    isMissing: true,
    basis,
  });
  const unbuilt: CatalogChange[] = [];

  function judgeLoss(change: CatalogChange): CatalogChange | [] {
    if (current.isRelease) {
      const isForeign = before.has(change.term) === false;
      return isForeign
        ? missing(change, `Only OLD's build has it, and not upstream's ${before.name}.`)
        : change;
    }
    const isUpstream = after.has(change.term);
    if (!old.isRelease)
      return isUpstream
        ? missing(change, `Upstream has it in ${after.name}, so only NEW's build lacks it.`)
        : change;
    if (isUpstream === null) return missing(change, 'Either QEMU removed it, or NEW was built without it.');
    if (isUpstream) unbuilt.push(change);
    return isUpstream ? [] : change;
  }

  const judged = changes.flatMap((change) => {
    if (change.rule.endsWith('-removed')) return judgeLoss(change);
    return change.rule.endsWith('-added') && current.isRelease && before.has(change.term) ? [] : change;
  });
  return {
    ...compared,
    changes: judged,
    unchecked: [...notBuilt(unbuilt, after.name), ...compared.unchecked],
  };
}

function notBuilt(changes: readonly CatalogChange[], release: string): Unchecked[] {
  return [...groupBy(changes, ({ subject }) => subject.slice(0, subject.indexOf(" '")))].map(
    ([noun, group]) => {
      const names = [...new Set(group.map(({ name }) => name))].sort(compareNames);
      return {
        what: `${count(names.length, noun, noun.replace(/y$/, 'ie') + 's')} that NEW was built without`,
        why: `upstream has ${names.length > 1 ? 'them' : 'it'} in ${release}: ${names.join(', ')}`,
      };
    },
  );
}
