// What a tree's C gives the ledger.
import { formatLocation } from '../../base/diagnostic.js';
import { count, someOf } from '../../base/markup/markup.js';
import { gapOf, type Gap } from '../../judge/history/evolution.js';
import { marksInCatalogs } from '../../judge/outside/marks.js';
import { qemuTreeOf } from '../../judge/outside/sources.js';
import { marksOfWarnings } from '../../judge/outside/warnings.js';
import { isQemuTree, readTree } from '../../machine/source/index.js';
import type { Config } from '../../project/config.js';
import { topFolderOf, type Side } from '../../project/side.js';
import { presenceInCatalogs } from '../../releases/ledger/catalogs.js';
import type { LedgerSources } from '../../releases/ledger/ledger.js';
import { manualOf } from '../../releases/manual/manual.js';

/** Nothing is read unless the configuration asks for it. */
export function readCode(
  side: Side,
  { devices }: Config,
): Pick<LedgerSources, 'marks' | 'presenceOf'> & { gaps: Gap[] } {
  const { entries } = manualOf(side);
  const top = devices ? topFolderOf(side) : null;
  if (!top || !isQemuTree(qemuTreeOf(top))) {
    const why = devices ? `${side.label} comes without QEMU's code` : "'--preset qemu-full' reads them";
    return {
      marks: [],
      presenceOf: () => 'unknown',
      gaps: devices || entries ? [gapOf('the deprecations in C', why)] : [],
    };
  }
  const reading = readTree(qemuTreeOf(top));
  const catalogs = [...reading.catalogs.values()];
  const flags = marksInCatalogs(catalogs);
  const warnings = reading.warnings();
  // A warning may outlive its entry, for the old machine types that still take the name.
  const removed = entries?.filter(({ kind }) => kind === 'removed') ?? [];
  const deprecated = entries?.filter(({ kind }) => kind === 'deprecated') ?? [];
  const named = marksOfWarnings(warnings).filter(
    ({ find }) => find!(deprecated).length > 0 || find!(removed).length === 0,
  );
  const nameless = warnings.filter((warning) => marksOfWarnings([warning]).length === 0);
  const unreadable = reading.unread().filter(({ kind }) => kind === 'unreadable');
  const gaps = [
    [nameless, 'warning', 'of a deprecation in C', 'no name can be read from the message'],
    [unreadable, 'declaration', 'in C', 'the code cannot be read'],
  ] as const;
  return {
    marks: [...flags, ...named],
    presenceOf: presenceInCatalogs(catalogs),
    gaps: gaps.flatMap(([places, noun, rest, why]) => {
      const where = someOf(
        places.map(({ at }) => formatLocation(at)),
        12,
      );
      return places.length === 0 ? [] : gapOf(`${count(places.length, noun)} ${rest}`, `${why} at ${where}`);
    }),
  };
}
