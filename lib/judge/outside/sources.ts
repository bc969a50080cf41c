// Compares what two source trees declare outside the schema.
import { posix } from 'node:path';
import { formatLocation, startOf, type Location } from '../../base/diagnostic.js';
import { Lines } from '../../base/lines.js';
import { memoized } from '../../base/memoized.js';
import type { SourceFile } from '../../base/tree.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Catalog } from '../../machine/catalog/catalog.js';
import type { Unread } from '../../machine/catalog/declaration.js';
import type { Comparison } from '../../machine/compare/change.js';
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
import type { Finding } from '../finding.js';
import { compareTargets, type Compared } from './findings.js';

/** The top folders of two trees. */
export type Trees = Readonly<Record<'old' | 'new', TreePath>>;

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
  return { compared, files: reading.files, unread: reading.unread() };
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

const linesOf = memoized(({ name, text }: SourceFile) => new Lines(name, text));

/** The finding with its line of C. On the side that lacks the name, its place is near where the other side has it. */
export function withPlaces(finding: Finding, trees: Trees): Finding {
  const { side } = finding.source;
  const other = side === 'old' ? 'new' : 'old';
  const at = finding[side];
  const file = trees[side].tree.read(at.file);
  const text = 'cause' in file ? null : linesOf(file).textOf(at.line);
  const isOnBothSides = finding.rule.endsWith('-changed');
  const near = isOnBothSides ? null : counterpartOf(at, trees[side], trees[other]);
  return { ...finding, [other]: near ?? finding[other], source: { side, text } };
}

function counterpartOf({ file: name, line }: Location, from: TreePath, to: TreePath): Location | null {
  const file = to.tree.read(posix.join(to.path, posix.relative(from.path, name)));
  if ('cause' in file) return null;
  const last = linesOf(file).locate(Math.max(0, file.text.length - 1)).line;
  return { ...startOf(file.name), line: Math.min(line, last) };
}
