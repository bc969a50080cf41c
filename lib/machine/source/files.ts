import { isAscii } from 'node:buffer';
import { posix } from 'node:path';
import { decode, isPlainText } from '../../base/decode.js';
import { inputError } from '../../base/diagnostic.js';
import { memoized } from '../../base/memoized.js';
import { bytesOf, NO_SUCH_FILE, NOT_A_FILE } from '../../base/tree.js';
import { ASSUMED_FILES, MARK_OF_WHOLE } from '../../qemu/source/assumed.js';
import { FOREIGN_FOLDER, isSourceFile } from '../../qemu/source/layout.js';
import { SourceText } from './c/text.js';
import type { QemuTree } from './model.js';

/** Git gives many files in one buffer. As one string it stays outside the heap, where the collector would copy each. */
const wholeText = memoized((buffer: ArrayBufferLike) => ({ text: Buffer.from(buffer).toString('latin1') }));
const LARGE_BUFFER = 1024 * 1024;

function textOf(bytes: Buffer): string {
  if (!isAscii(bytes) || !isPlainText(bytes)) return decode(bytes);
  const { buffer, byteOffset, length } = bytes;
  return buffer.byteLength < LARGE_BUFFER
    ? bytes.toString('latin1')
    : wholeText(buffer).text.slice(byteOffset, byteOffset + length);
}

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
    const wanted = paths.filter(
      (path) => !this.texts.has(path) && (twin?.changed.has(path) ?? true) && (listed?.has(path) ?? true),
    );
    if (wanted.length === 0) return;
    const names = qemu.top === '.' ? wanted : wanted.map((path) => posix.join(qemu.top, path));
    const found = qemu.tree.bulk?.bytes(names);
    for (const [index, path] of wanted.entries()) {
      const name = names[index]!;
      const bytes = found?.get(name) ?? this.read(name);
      this.texts.set(path, bytes && new SourceText(path, name, textOf(bytes)));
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

  all(paths: readonly string[]): SourceText[] {
    this.load(paths);
    return paths.map((path) => this.get(path)).filter((source) => source !== null);
  }

  matching(pattern: RegExp): SourceText[] {
    return this.all([...this.paths.keys()].filter((path) => pattern.test(path)));
  }
}
