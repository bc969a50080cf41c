// The entries of the manual on what changed outside the schema, or is deprecated there.
import type { Catalog } from '../../machine/catalog/catalog.js';
import type { Term } from '../../qemu/retirements/retirement.js';
import type { Finding } from '../finding.js';
import type { Compared } from './findings.js';
import { entriesFor, isOnTarget, namesFor } from './policy/announced.js';
import type { Finder } from './policy/editions.js';

/** Those on the name itself come first, and then those on all of its target. */
export function finderOf(term: Term, catalog: Catalog, isMarked: boolean): Finder {
  return (entries) => [
    ...entriesFor(entries, { names: namesFor(term, catalog), isMarked }),
    ...entries.filter((entry) => catalog.target !== null && isOnTarget(entry, catalog.target)),
  ];
}

/** For a finding of these comparisons. An entry on any of the owners of a property counts. */
export function finderFor({ rule, uses, targets = [] }: Finding, compared: readonly Compared[]): Finder {
  return (entries) => {
    const paths = new Set(uses.map(({ path }) => path));
    for (const { old, changes, target } of compared) {
      for (const change of targets.includes(target) ? changes : []) {
        if (change.rule !== rule || !paths.delete(change.path)) continue;
        const found = finderOf(change.term, old, change.excuse === 'deprecated')(entries);
        if (found.length > 0) return found;
      }
    }
    return [];
  };
}
