import { posix } from 'node:path';
import { applyPatch } from 'diff';
import { inputError, type InputError } from '../../base/diagnostic.js';
import { NO_SUCH_FILE, type SourceFile, type SourceTree, type Unreadable } from '../../base/tree.js';
import type { Unchecked } from '../../base/unchecked.js';
import type { Commit } from '../git/repository.js';
import { filesOf, type Side } from '../side.js';
import { labelOf, repositoryOf, unreadable, type TreePath } from '../tree-path.js';
import type { FileDiff } from './file-diffs.js';
import type { Patch, Series } from './series.js';

/** A diff whose names are paths in OLD's tree. */
interface Edit extends FileDiff {
  readonly commit: Commit;
  /** The number of its patch, from 0. */
  readonly step: number;
  result?: SourceFile;
}

/** How the names in a patch become paths: some leading folders are cut off, and the rest starts at `anchor`. */
interface Mapping {
  readonly anchor: string;
  readonly cut: number;
}

function mapped(name: string | null, { anchor, cut }: Mapping): string | null {
  return name && posix.join(anchor, name.split('/').slice(cut).join('/') || '\0');
}

/** A tree path with patches on top, in memory. A hunk is applied only once its file is read. */
export class PatchedPath {
  private readonly edits: Edit[] = [];

  constructor(
    readonly base: TreePath,
    readonly series: Series,
  ) {
    let mapping: Mapping | undefined;
    series.patches.forEach((patch, step) => {
      mapping = this.mappingFor(patch, mapping);
      for (const diff of patch.diffs) {
        const [from, to] = [mapped(diff.from, mapping), mapped(diff.to, mapping)];
        // Without a rename the two names are of one file, as in `x.json.orig` and `x.json`.
        const path =
          diff.move || !from || !to || from === to ? null : this.exists(to) || !this.exists(from) ? to : from;
        this.edits.push({ ...diff, from: path ?? from, to: path ?? to, commit: patch.commit, step });
      }
    });
  }

  /** The tree path after the first patches; by default, after all. */
  after(steps = this.series.patches.length): TreePath {
    const { base, edits } = this;
    const count = edits.findLastIndex(({ step }) => step < steps) + 1;
    const tree: SourceTree = {
      ...base.tree,
      read: (path) => this.read(path, count),
      filesBelow: (folder) =>
        [
          ...new Set([...(base.tree.filesBelow?.(folder) ?? []), ...edits.flatMap(({ to }) => to ?? [])]),
        ].filter(
          (path) => this.lastEdit(path, count) < 0 || this.isAt(edits[this.lastEdit(path, count)]!.to, path),
        ),
    };
    const file = base.file && this.read(base.path, count);
    if (file && 'cause' in file)
      throw unreadable(base, base.path, `${file.cause}, after ${this.series.label}`);
    const checkout = base.revision
      ? { repository: base.revision.repository, head: base.revision.commit }
      : base.checkout;
    const { path, workspace } = base;
    return { tree, path, file, revision: null, checkout, remark: `with ${this.series.label}`, workspace };
  }

  /** The tree path after each patch that may touch some schemas. */
  stepsFor(sides: readonly Side[]): { commit: Commit; treePath: TreePath }[] {
    const files = sides.flatMap(filesOf);
    const [folders, extensions] = [
      new Set(files.map(posix.dirname)),
      new Set(files.map((path) => posix.extname(path))),
    ];
    const matters = (name: string | null): boolean =>
      name !== null &&
      extensions.has(posix.extname(name)) &&
      (folders.has(posix.dirname(name)) || files.some((path) => this.isAt(name, path)));
    const steps = new Set(
      this.edits.filter(({ from, to }) => matters(from) || matters(to)).map(({ step }) => step),
    );
    return [...steps].map((step) => ({
      commit: this.series.patches[step]!.commit,
      treePath: this.after(step + 1),
    }));
  }

  /** Throws for a hunk that is meant for a schema which OLD lacks, and names those that may be. */
  misfits(sides: readonly Side[]): Unchecked[] {
    const files = sides.flatMap(filesOf);
    const [folders, names] = [
      new Set(files.map(posix.dirname)),
      new Set(files.map((path) => posix.basename(path))),
    ];
    const doubts = this.edits.flatMap((edit, index) => {
      const { from, hunks, commit } = edit;
      const isLikely =
        from &&
        ((from.endsWith('.json') && folders.has(posix.dirname(from))) || names.has(posix.basename(from)));
      if (!isLikely || hunks[0]?.startsWith('@@ -0,0 ') || !('cause' in this.read(from, index))) return [];
      if (folders.has(posix.dirname(from))) throw this.refusal(edit, from, NO_SUCH_FILE);
      return { what: from, why: `the patch at ${commit.patch} changes it, and OLD has no such file` };
    });
    return [...this.series.passedOver, ...doubts];
  }

  /** The one under which OLD has most of the patch's JSON files. */
  private mappingFor({ diffs }: Patch, previous: Mapping | undefined): Mapping {
    const { base } = this;
    const start = base.file ? posix.dirname(base.path) : base.path;
    const above = ['../..', '..', '.'].map((way) => posix.join(start, way));
    const isWhole = repositoryOf(base) !== undefined;
    const anchors = isWhole
      ? [...new Set(['.', ...above.filter((path) => !path.startsWith('..'))])]
      : base.file
        ? above
        : above.reverse();
    const schemas = diffs.filter(({ from, to }) => (to ?? from)?.endsWith('.json'));
    const deepest = isWhole
      ? 1
      : Math.max(1, ...schemas.map(({ from }) => (from ?? '').split('/').length - 1));
    const cuts = [1, 0, ...Array.from({ length: deepest - 1 }, (_, index) => index + 2)];
    let [best, most] = [previous ?? { anchor: isWhole || !base.file ? anchors[0]! : start, cut: 1 }, 0];
    for (const cut of cuts) {
      for (const anchor of anchors) {
        const found = schemas.filter(({ from, to }) =>
          [from, to].some((name) => this.exists(mapped(name, { anchor, cut }))),
        ).length;
        if (found > most) [best, most] = [{ anchor, cut }, found];
        if (most === schemas.length) return best;
      }
    }
    return best;
  }

  private exists(path: string | null): boolean {
    return path !== null && !path.includes('\0') && !('cause' in this.read(path, this.edits.length));
  }

  private isAt(name: string | null, path: string): boolean {
    if (name === null || name === path) return name === path;
    const { tree } = this.base;
    const real = tree.identify(path);
    return posix.basename(name) === posix.basename(real) && tree.identify(name) === real;
  }

  private lastEdit(path: string, count: number): number {
    const touches = ({ from, to, move }: Edit): boolean =>
      this.isAt(to, path) || (move !== 'copy' && this.isAt(from, path));
    return this.edits.findLastIndex((edit, index) => index < count && touches(edit));
  }

  /** A file as the first `count` edits leave it. */
  private read(path: string, count: number): SourceFile | Unreadable {
    const { file, tree } = this.base;
    const index = this.lastEdit(path, count);
    const edit = this.edits[index];
    if (!edit) return file?.path === path ? file : tree.read(path);
    if (edit.flaw) throw this.refusal(edit, path, edit.flaw);
    if (!this.isAt(edit.to, path)) return { cause: NO_SUCH_FILE };
    if (edit.result?.path !== path) edit.result = { name: path, path, text: this.apply(edit, path, index) };
    return edit.result;
  }

  private apply(edit: Edit, path: string, index: number): string {
    const before = this.read(edit.move ? edit.from! : path, index);
    const isNew = edit.from === null || edit.hunks[0]?.startsWith('@@ -0,0 ');
    if ('cause' in before && !isNew) throw this.refusal(edit, path, before.cause);
    const text = 'cause' in before ? '' : before.text;
    if (isNew && text !== '') throw this.refusal(edit, path, 'it makes a file that is there already');
    const withHunks = (count: number): string | false =>
      applyPatch(text, edit.hunks.slice(0, count).join(''));
    const result = edit.hunks.length === 0 ? text : withHunks(edit.hunks.length);
    if (result !== false) return result;
    const misfit = edit.hunks.find((_, position) => withHunks(position + 1) === false)!;
    throw this.refusal(edit, path, `the lines of the hunk ${misfit.split('\n', 1)[0]} are not there`);
  }

  private refusal({ commit }: Edit, path: string, cause: string): InputError {
    const which = `'${commit.subject}' (${commit.patch})`;
    return inputError(
      'patch',
      `the patch ${which} does not apply to '${labelOf(this.base, path)}': ${cause}`,
    );
  }
}
