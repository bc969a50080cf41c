import { posix } from 'node:path';
import type { Location } from '../../base/diagnostic.js';
import type { BulkAccess, SourceTree } from '../../base/tree.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Commit } from '../git/repository.js';
import { filesOf, type Side } from '../side.js';
import { unreadable, type TreePath } from '../tree-path.js';
import { writerOf } from './blame.js';
import { editsOf, seemsSchema, type Edit } from './edits.js';
import { misfitsAmong } from './misfits.js';
import { Overlay, type Patched } from './overlay.js';
import type { Series } from './series.js';

/** A patch, and the way to the tree path after it. */
export interface Step {
  readonly commit: Commit;
  readonly treePath: () => TreePath;
}

/** A tree path with patches on top, in memory. */
export class PatchedPath {
  private readonly edits: readonly Edit[];
  private readonly overlay: Overlay;
  private readonly results = new Map<string, Patched | null>();

  constructor(
    readonly base: TreePath,
    readonly series: Series,
    /** The argument, if it was written as `OLD+PATCHES`. */
    private readonly name?: string,
  ) {
    this.edits = editsOf(base, series.patches);
    this.overlay = new Overlay(base, this.edits);
  }

  /** The tree path after the first patches; by default, after all. */
  after(steps = this.series.patches.length): TreePath {
    const { base, edits, overlay } = this;
    const count = edits.findLastIndex(({ step }) => step < steps) + 1;
    const paths = new Set(edits.slice(0, count).flatMap(({ from, to }) => [from ?? [], to ?? []].flat()));
    const tree: SourceTree = {
      ...base.tree,
      read: (path) => overlay.read(path, count),
      filesBelow(folder) {
        const made = edits.slice(0, count).flatMap(({ to }) => to ?? []);
        const own = made.filter((path) => !posix.relative(folder, path).startsWith('../'));
        const touched = new Set(edits.map(({ from }) => from));
        return [...new Set([...(base.tree.filesBelow?.(folder) ?? []), ...own])].filter(
          (path) => !(touched.has(path) && overlay.isGone(path, count)),
        );
      },
      bulk: base.tree.bulk && this.bulkAfter(base.tree.bulk, count, paths),
    };
    const file = base.file && overlay.read(base.path, count);
    if (file && 'cause' in file)
      throw unreadable(base, base.path, `${file.cause}, after ${this.series.label}`);
    const checkout = base.revision
      ? { repository: base.revision.repository, head: base.revision.commit }
      : base.checkout;
    const { path, workspace } = base;
    const patches = { base, paths, name: this.name, misfits: this.misfits.bind(this) };
    return { tree, path, file, revision: null, checkout, remark: this.remark(), workspace, patches };
  }

  /** As a side of its own, it has to say which revision it builds on. */
  private remark(): string {
    const { revision, patches, remark } = this.base;
    if (patches) return `${remark} and ${this.series.label}`;
    return `${revision && this.name !== undefined ? `${revision.name} ` : ''}with ${this.series.label}`;
  }

  private bulkAfter(bulk: BulkAccess, count: number, touched: ReadonlySet<string>): BulkAccess {
    return {
      list: (folder, skips) => {
        const found = bulk.list(folder, skips);
        for (const path of touched) {
          if (this.overlay.isGone(path, count)) found.delete(path);
          else if (!posix.relative(folder, path).startsWith('../')) found.set(path, null);
        }
        return found;
      },
      prepare: (paths) => bulk.prepare?.(paths),
      bytes: (paths, likely) =>
        bulk.bytes(
          paths.filter((path) => !touched.has(path)),
          likely,
        ),
    };
  }

  /** The patches that may touch some schemas, or with `withCode` any file. */
  stepsFor(sides: readonly Side[], withCode = false): Step[] {
    const files = [...new Set(sides.flatMap(filesOf))];
    const folders = new Set(files.map(posix.dirname));
    const extensions = new Set(files.map((path) => posix.extname(path)));
    const isNear = (name: string | null): boolean =>
      name !== null &&
      ((extensions.has(posix.extname(name)) && folders.has(posix.dirname(name))) ||
        files.some((path) => this.overlay.isAt(name, path)));
    const matters = (edit: Edit): boolean =>
      withCode || edit.kind === 'link' || isNear(edit.from) || isNear(edit.to) || seemsSchema(edit);
    return [...new Set(this.edits.filter(matters).map(({ step }) => step))].map((step) => ({
      commit: this.series.patches[step]!.commit,
      treePath: () => this.after(step + 1),
    }));
  }

  /** The patch that wrote a name which stands at a place after the last; null where that is not plain. */
  writerOf(name: string, { file, line }: Location): Commit | null {
    const { results, edits } = this;
    if (!results.has(file)) results.set(file, this.overlay.patched(file, edits.length));
    const patched = results.get(file);
    return (patched && writerOf(name, line, patched, edits)?.commit) ?? null;
  }

  /** Throws for a hunk that is meant for a schema and cannot reach OLD. Gives all else that was not applied. */
  misfits(sides: readonly Side[]): Unchecked[] {
    return [...this.series.passedOver, ...misfitsAmong(this.edits, this.base, this.overlay, sides)];
  }
}
