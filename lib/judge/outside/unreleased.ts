// What no release has shipped may still be changed, outside the schema as well.
import type { Catalog } from '../../machine/catalog/catalog.js';
import { hasTerm, propertyFor } from '../../machine/catalog/terms.js';
import { defaultsOf } from '../../machine/compare/properties.js';
import { lossIn, type IsBreak } from '../../machine/compare/type-change.js';
import { isQemuTree, readTree } from '../../machine/source/index.js';
import { catalogOf } from '../../project/catalog.js';
import { topFolderOf, type Side } from '../../project/side.js';
import type { Compared, Judged } from './findings.js';
import { qemuTreeOf } from './sources.js';

/** By target: null where the release has no such emulator, and undefined where that is not known. */
function catalogsOf(
  release: Side,
  changedFiles: readonly string[],
): (target: string) => Catalog | null | undefined {
  const top = topFolderOf(release);
  const tree = top && qemuTreeOf(top);
  if (tree && isQemuTree(tree)) {
    const { catalogs } = readTree(tree, changedFiles);
    return (target) => catalogs.get(target) ?? null;
  }
  // A capture has only what was built, so it cannot show that a name is new.
  return (target) => (release.builtIn && catalogOf(release, target)) || undefined;
}

/** Tells the changes that are no break against a release. */
export function unreleasedIn(
  release: Side,
  isBreak: IsBreak,
  changedFiles: readonly string[],
): (change: Judged, compared: Compared) => boolean {
  const catalogFor = catalogsOf(release, changedFiles);
  return ({ rule, term }, compared) => {
    const catalog = catalogFor(compared.target);
    if (!catalog) return catalog === null;
    const wasThere = hasTerm(catalog, term);
    if (!wasThere || rule.endsWith('-removed')) return wasThere === false;
    const [before, after] = [propertyFor(catalog, term)!, propertyFor(compared.new, term)!];
    return (
      (rule === 'property-type-changed' ? lossIn(before, after, isBreak) : defaultsOf(before, after)) === null
    );
  };
}
