// Compares what two source trees declare outside the schema.
import { posix } from 'node:path';
import { formatLocation } from '../../base/diagnostic.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Catalog } from '../../machine/catalog/catalog.js';
import type { Unread } from '../../machine/catalog/declaration.js';
import { hasTerm, typeOf } from '../../machine/catalog/terms.js';
import type { CatalogChange, Comparison } from '../../machine/compare/change.js';
import { compareCatalogs } from '../../machine/compare/compare.js';
import { compareModels } from '../../machine/compare/names.js';
import type { IsBreak } from '../../machine/compare/type-change.js';
import { isQemuTree, readChange } from '../../machine/source/index.js';
import type { CatalogPair, QemuTree } from '../../machine/source/model.js';
import type { Pair } from '../../project/pairs.js';
import { topFolderOf } from '../../project/side.js';
import { allTouched } from '../../project/touched.js';
import { repositoryOf, type TreePath } from '../../project/tree-path.js';
import { isSourceFile } from '../../qemu/source/layout.js';
import { compareTargets, type Compared } from './findings.js';
import { counterpartOf, isNewLine, type Trees } from './places.js';

export const qemuTreeOf = ({ tree, path }: TreePath): QemuTree => ({ tree, top: path });

/** Null unless both sides are the monitor's schema in a tree that has QEMU's code too. */
export function treesOf(pair: Pick<Pair, 'old' | 'new'>): Trees | null {
  const [old, current] = [topFolderOf(pair.old), topFolderOf(pair.new)];
  if (!old || !current) return null;
  const [had, has] = [old, current].map((top) => isQemuTree(qemuTreeOf(top)));
  // A copy of the schemas alone has not lost all its code, but a commit may have.
  const isOneHistory = repositoryOf(old) !== undefined && repositoryOf(old) === repositoryOf(current);
  return (had && has) || ((had || has) && isOneHistory) ? { old, new: current } : null;
}

export interface SourceComparison {
  readonly compared: readonly Compared[];
  /** The changed files that were looked at. */
  readonly files: readonly string[];
  readonly unread: readonly Unread[];
}

export function compareSources(trees: Trees, isBreak: IsBreak): SourceComparison {
  const changed = allTouched(trees.old, trees.new, isSourceFile);
  const reading = readChange(qemuTreeOf(trees.old), qemuTreeOf(trees.new), changed ?? undefined);
  const compared = reading.pairs
    .toSorted((a, b) => compareTargets(a.target, b.target))
    .map((pair) => ({ ...comparePair(pair, isBreak), target: pair.target }));
  const unread = reading.unread();
  const fresh = unread.filter((place) => place.kind === 'computed' && isNewLine(place.at, trees));
  const spoiled = unread.filter(({ spoils }) => spoils.length > 0);
  const refined = compared.map((each) => ({
    ...each,
    changes: each.changes.map((change) =>
      withDoubt(withSpoiled(withTargets(change, each, compared), each, spoiled, trees), fresh, trees),
    ),
  }));
  return { compared: refined, files: reading.files, unread };
}

/** A device or option that other emulators keep is still in the tree, and mostly a build file has dropped it. */
function withTargets(change: CatalogChange, own: Compared, all: readonly Compared[]): CatalogChange {
  const { term, predicate } = change;
  const isShared = predicate === 'was removed' && !/^(?:machine|cpu)|-property$/.test(term.kind);
  const isKept = isShared && all.some((each) => each !== own && each.new.source && hasTerm(each.new, term));
  return isKept ? { ...change, predicate: 'was removed from some targets' } : change;
}

/** A name that goes from a file in which a computed one appears may only be written in another way. */
function withDoubt(change: CatalogChange, computed: readonly Unread[], trees: Trees): CatalogChange {
  const isOpen = computed.length > 0 && change.rule.endsWith('-removed');
  const file = isOpen && counterpartOf(change.old, trees.old, trees.new)?.file;
  const place = computed.find(({ at }) => at.file === file);
  if (!place) return change;
  const basis = `The name that NEW computes at ${formatLocation(place.at)} may be this one.`;
  return { ...change, isDoubtful: true, basis };
}

/** What NEW cannot be read at may still declare a name, or a type that the name depends on. */
function withSpoiled(
  change: CatalogChange,
  { old }: Compared,
  spoiled: readonly Unread[],
  trees: Trees,
): CatalogChange {
  if (spoiled.length === 0 || change.rule.endsWith('-added')) return change;
  const type = typeOf(old, change.term);
  const files = [
    posix.relative(trees.old.path, change.old.file),
    ...((type && old.source?.filesOf(type)) || []),
  ];
  const place = spoiled.find(({ spoils }) => spoils.some((path) => files.includes(path)));
  if (!place) return change;
  const basis = `NEW cannot be read at ${formatLocation(place.at)}, so this may be no change.`;
  return { ...change, isDoubtful: true, basis };
}

/** An emulator that came or went shows in its machine types and CPU models, since others may have all the rest. */
function comparePair({ old, new: current }: CatalogPair, isBreak: IsBreak): Comparison {
  if (old && current) return compareCatalogs(old, current, isBreak);
  const only = (old ?? current)!;
  const none = { at: only.at, entries: new Map() };
  const absent: Catalog = { ...only, version: null, machines: none, cpuModels: none, source: undefined };
  const comparison = { old: old ?? absent, new: current ?? absent, changes: [], unchecked: [] };
  compareModels(comparison);
  return comparison;
}

export function uncheckedOf({ at, what, why }: Unread): Unchecked {
  return { what: `${what} at ${formatLocation(at)}`, why };
}
