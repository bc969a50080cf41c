// Compares what two captures or built-in releases have outside the schema.
import { inputError } from '../../base/diagnostic.js';
import type { Catalog } from '../../machine/catalog/catalog.js';
import type { Comparison } from '../../machine/compare/change.js';
import { compareCatalogs } from '../../machine/compare/compare.js';
import { compareOptions } from '../../machine/compare/options.js';
import type { IsBreak } from '../../machine/compare/type-change.js';
import { catalogOf } from '../../project/catalog.js';
import type { Pair } from '../../project/pairs.js';
import type { Side } from '../../project/side.js';
import { apartFromBuilds, type Built } from './builds.js';
import type { Compared } from './findings.js';

export function compareBinaries(pair: Pick<Pair, 'old' | 'new'>, target: string, isBreak: IsBreak): Compared {
  const [old, current] = [builtOf(pair.old, target), builtOf(pair.new, target)];
  const bare = [pair.old, pair.new].filter((side) => side.builtIn && !catalogOf(side, target)!.types);
  const comparison =
    bare.length > 0
      ? optionsAlone(old.catalog, current.catalog, bare, target)
      : compareCatalogs(old.catalog, current.catalog, isBreak);
  return apartFromBuilds({ ...comparison, target: old.catalog.target ?? 'x86_64' }, old, current);
}

function builtOf(side: Side, target: string): Built {
  const catalog = catalogOf(side, target);
  if (catalog?.damage) throw catalog.damage;
  if (catalog) return { catalog, isRelease: side.builtIn !== undefined };
  if (side.builtIn)
    throw inputError('no-dump', `--devices needs two emulators, and ${side.label} is the guest agent`);
  const message = `--devices needs two dumps, or two trees with QEMU's code, and ${side.label} is a schema's source; make a dump with 'qapi-compat capture'`;
  throw inputError('no-dump', message);
}

function optionsAlone(old: Catalog, current: Catalog, bare: readonly Side[], target: string): Comparison {
  const what = 'devices, machine types, CPU models and the parameters of options';
  const why = `the timeline has none for ${target} in ${[...new Set(bare.map(({ label }) => label))].join(' or ')}`;
  const comparison: Comparison = { old, new: current, changes: [], unchecked: [{ what, why }] };
  compareOptions(comparison);
  return comparison;
}
