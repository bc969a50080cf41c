import { posix } from 'node:path';
import { inputError } from '../../base/diagnostic.js';
import { memoized } from '../../base/memoized.js';
import { bytesOf, NO_SUCH_FILE, NOT_A_FILE } from '../../base/tree.js';
import { ASSUMED_FILES, MARK_OF_WHOLE } from '../../qemu/source/assumed.js';
import {
  BUILD_FILE,
  C_FILE,
  FOREIGN_FILE,
  FOREIGN_FOLDER,
  INSTRUCTION_FILE,
  isSourceFile,
  RUST_FILE,
} from '../../qemu/source/layout.js';
import { SourceText } from './c/text.js';
import type { QemuTree } from './model.js';
import { Search } from './search.js';

/** Git gives many files in one buffer. As one string it stays outside the heap, where the collector would copy each. */
const wholeText = memoized((buffer: ArrayBufferLike) => ({ text: Buffer.from(buffer).toString('latin1') }));
const LARGE_BUFFER = 1024 * 1024;

function textOf(bytes: Buffer): string {
  const { buffer, byteOffset, length } = bytes;
  return buffer.byteLength < LARGE_BUFFER
    ? bytes.toString('latin1')
    : wholeText(buffer).text.slice(byteOffset, byteOffset + length);
}

const isCode = (path: string): boolean =>
  (C_FILE.test(path) || RUST_FILE.test(path)) && !INSTRUCTION_FILE.test(path) && !FOREIGN_FILE.test(path);

let assumed: Files['assumed'] | undefined;

/** The files of a tree, by their path from its top. */
export class Files {
  private listed: ReadonlyMap<string, string | null> | undefined;
  private readonly texts = new Map<string, SourceText | null>();
  private searched: readonly SourceText[] | undefined;
  readonly search = new Search(this);
  private twin: { readonly files: Files; readonly changed: ReadonlySet<string> } | undefined;

  constructor(private readonly qemu: QemuTree) {}

  /** With an id that is equal for equal content, where the tree has one. */
  get paths(): ReadonlyMap<string, string | null> {
    if (this.listed) return this.listed;
    const { tree, top } = this.qemu;
    const start = top === '.' ? 0 : posix.join(top, 'x').length - 1;
    const all =
      tree.bulk?.list(top, (folder) => FOREIGN_FOLDER.test(folder.slice(start))) ??
      new Map(tree.filesBelow?.(top).map((path) => [path, null]));
    return (this.listed = start === 0 ? all : new Map([...all].map(([path, id]) => [path.slice(start), id])));
  }

  /** Takes all but the changed files from another tree, so that each is read and outlined once. */
  shareWith(files: Files, changed: ReadonlySet<string>): void {
    this.twin = { files, changed };
    this.search.base = { search: files.search, changed };
    for (const path of this.texts.keys()) if (!changed.has(path)) this.texts.delete(path);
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
    const { twin } = this;
    twin?.files.load(paths.filter((path) => !twin.changed.has(path)));
    const wanted = paths.filter(
      (path) => !this.texts.has(path) && (!twin || twin.changed.has(path)) && this.paths.has(path),
    );
    if (wanted.length === 0) return;
    const names = wanted.map((path) => (this.qemu.top === '.' ? path : posix.join(this.qemu.top, path)));
    const found = this.qemu.tree.bulk?.bytes(names);
    for (const [index, path] of wanted.entries()) {
      const bytes = found?.get(names[index]!) ?? this.read(names[index]!);
      this.texts.set(path, bytes && new SourceText(path, names[index]!, textOf(bytes)));
    }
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

  matching(pattern: RegExp): SourceText[] {
    const paths = [...this.paths.keys()].filter((path) => pattern.test(path));
    this.load(paths);
    return paths.flatMap((path) => this.get(path) ?? []);
  }

  /** All the C and Rust that may declare something. The files of the build are read with it. */
  get code(): readonly SourceText[] {
    if (this.searched) return this.searched;
    const { twin } = this;
    if (twin)
      return (this.searched = [
        ...twin.files.code.filter(({ path }) => !twin.changed.has(path)),
        ...this.changedCode,
      ].sort((a, b) => (a.path < b.path ? -1 : 1)));
    const all = [...this.paths.keys()];
    const paths = all.filter(isCode);
    this.load([...paths, ...all.filter((path) => BUILD_FILE.test(path))]);
    return (this.searched = paths.flatMap((path) => this.get(path) ?? []));
  }

  /** Those of them that it does not share with another tree. */
  get changedCode(): readonly SourceText[] {
    return [...(this.twin?.changed ?? [])].filter(isCode).flatMap((path) => this.get(path) ?? []);
  }
}
