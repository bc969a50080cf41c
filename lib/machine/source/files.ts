import { posix } from 'node:path';
import { inputError } from '../../base/diagnostic.js';
import { memoized } from '../../base/memoized.js';
import { bytesOf, NO_SUCH_FILE, NOT_A_FILE } from '../../base/tree.js';
import { ASSUMED_FILES, MARK_OF_WHOLE } from '../../qemu/source/assumed.js';
import { CORE_FILE, FOREIGN_FOLDER, isSourceFile } from '../../qemu/source/layout.js';
import { SourceText } from './c/text.js';
import type { QemuTree } from './model.js';

/** The latest version of each file in a run. Another tree that has the same one shares all that was made from it. */
const latestIn = memoized<object, Map<string, { id: string | null; source: SourceText }>>(() => new Map());

const ROUND = 600;

let assumed: Files['assumed'] | undefined;

/** The files of a tree, by their path from its top. */
export class Files {
  private listed: ReadonlyMap<string, string | null> | undefined;
  private readonly texts = new Map<string, SourceText | null>();
  /** Another tree, which has the same files but for those that changed. */
  twin: { readonly files: Files; readonly changed: ReadonlySet<string> } | undefined;

  constructor(private readonly qemu: QemuTree) {}

  /** With an id that is equal for equal content, where the tree has one. */
  get paths(): ReadonlyMap<string, string | null> {
    return (this.listed ??= this.twin
      ? this.listBeside(this.twin.files, [...this.twin.changed])
      : this.list());
  }

  private list(): Map<string, string | null> {
    const { tree, top } = this.qemu;
    const start = top === '.' ? 0 : posix.join(top, 'x').length - 1;
    const all =
      tree.bulk?.list(top, (folder) => FOREIGN_FOLDER.test(folder.slice(start))) ??
      new Map(tree.filesBelow?.(top).map((path) => [path, null]));
    return start === 0 ? all : new Map([...all].map(([path, id]) => [path.slice(start), id]));
  }

  private listBeside(twin: Files, changed: readonly string[]): ReadonlyMap<string, string | null> {
    this.load(changed);
    const odd = changed.filter((path) => twin.paths.has(path) !== (this.get(path) !== null));
    if (odd.length === 0) return twin.paths;
    const paths = new Map(twin.paths);
    for (const path of odd) if (!paths.delete(path)) paths.set(path, null);
    return paths;
  }

  /** The source files that differ from those of another tree. */
  changedFrom(other: Files): string[] {
    const doubtful = [...new Set([...this.paths.keys(), ...other.paths.keys()])].filter((path) => {
      const id = this.paths.get(path);
      return (!id || id !== other.paths.get(path)) && isSourceFile(path);
    });
    for (const side of [this, other]) side.load(doubtful);
    return doubtful.filter((path) => this.get(path)?.text !== other.get(path)?.text);
  }

  /** Reading many together is much faster than one by one. */
  load(paths: readonly string[]): void {
    const { twin, listed, qemu } = this;
    twin?.files.load(paths.filter((path) => !twin.changed.has(path)));
    const latest = latestIn(qemu.tree.files ?? this);
    // Beside a twin, the ids are those of the twin.
    const idOf = (path: string): string | null => (twin ? null : (listed?.get(path) ?? null));
    const wanted = paths.filter((path) => {
      if (this.texts.has(path) || twin?.changed.has(path) === false || listed?.has(path) === false)
        return false;
      const [known, id] = [latest.get(path), idOf(path)];
      if (!id || known?.id !== id || known.source.name !== this.nameOf(path)) return true;
      this.texts.set(path, known.source);
      return false;
    });
    if (wanted.length === 0) return;
    const names = wanted.map((path) => this.nameOf(path));
    const core = (): string[] =>
      [...(listed?.keys() ?? [])]
        .filter((path) => CORE_FILE.test(path) && !this.texts.has(path))
        .map((path) => this.nameOf(path));
    const found = qemu.tree.bulk?.bytes(names, core);
    for (const [index, path] of wanted.entries()) {
      const name = names[index]!;
      const bytes = found?.get(name) ?? this.read(name);
      const [id, known] = [idOf(path), latest.get(path)];
      let source = bytes && new SourceText(path, name, bytes);
      if (source && known?.source.name === name && !(id && known.id) && known.source.text === source.text)
        source = known.source;
      this.texts.set(path, source);
      if (source) latest.set(path, { id, source });
    }
  }

  /** For files whose text is wanted. They come in rounds, so that the bytes of all are never held beside it. */
  decode(paths: readonly string[]): void {
    for (let start = 0; start < paths.length; start += ROUND)
      for (const source of this.all(paths.slice(start, start + ROUND))) void source.text;
  }

  /** For files that will likely be wanted after some other work. */
  prepare(paths: readonly string[]): void {
    this.qemu.tree.bulk?.prepare?.(
      paths.filter((path) => !this.texts.has(path)).map((path) => this.nameOf(path)),
    );
  }

  private nameOf(path: string): string {
    return this.qemu.top === '.' ? path : posix.join(this.qemu.top, path);
  }

  private read(name: string): Buffer | null {
    const file = this.qemu.tree.read(name);
    if (!('cause' in file)) return bytesOf(file);
    if (file.cause === NO_SUCH_FILE || file.cause === NOT_A_FILE) return null;
    throw inputError('unreadable', `cannot read '${name}': ${file.cause}`);
  }

  get(path: string): SourceText | null {
    if (this.twin && !this.twin.changed.has(path)) return this.twin.files.get(path);
    if (!this.texts.has(path)) this.load([path]);
    return this.texts.get(path) ?? null;
  }

  /** For a part of a tree: what stands in for the rest. */
  get assumed(): { readonly header: SourceText; readonly bases: SourceText } | null {
    if (this.paths.has(MARK_OF_WHOLE)) return null;
    return (assumed ??= {
      header: new SourceText('.h', '<assumed>', ASSUMED_FILES.header()),
      bases: new SourceText('.c', '<assumed>', ASSUMED_FILES.bases()),
    });
  }

  all(paths: readonly string[]): SourceText[] {
    this.load(paths);
    return paths.map((path) => this.get(path)).filter((source) => source !== null);
  }

  matching(pattern: RegExp): SourceText[] {
    return this.all([...this.paths.keys()].filter((path) => pattern.test(path)));
  }
}
