// Places in the code of two source trees.
import { posix } from 'node:path';
import { startOf, type Location } from '../../base/diagnostic.js';
import { Lines } from '../../base/lines.js';
import { memoized } from '../../base/memoized.js';
import type { SourceFile } from '../../base/tree.js';
import type { TreePath } from '../../project/tree-path.js';
import type { Finding } from '../finding.js';

/** The top folders of two trees. */
export type Trees = Readonly<Record<'old' | 'new', TreePath>>;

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

export function counterpartOf({ file: name, line }: Location, from: TreePath, to: TreePath): Location | null {
  const file = to.tree.read(posix.join(to.path, posix.relative(from.path, name)));
  if ('cause' in file) return null;
  const last = linesOf(file).locate(Math.max(0, file.text.length - 1)).line;
  return { ...startOf(file.name), line: Math.min(line, last) };
}

/** Whether NEW has a line at a place, which the same file of OLD has nowhere. */
export function isNewLine(at: Location, trees: Trees): boolean {
  const current = trees.new.tree.read(at.file);
  if ('cause' in current) return false;
  const before = counterpartOf(at, trees.new, trees.old);
  const old = before && trees.old.tree.read(before.file);
  return !old || 'cause' in old || !old.text.includes(linesOf(current).textOf(at.line).trim());
}
