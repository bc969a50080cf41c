import { posix } from 'node:path';
import { decode, isPlainText } from './decode.js';
import { NO_SUCH_FILE } from './diagnostic.js';
import type { FilePool } from './file-pool.js';

export interface SourceFile {
  /** The name under which reports show the file. */
  readonly name: string;
  /** Where it is in its tree. */
  readonly path: string;
  readonly text: string;
  /** @internal Set where they are not the UTF-8 of `text`, since a patch is made from bytes. */
  readonly bytes?: Buffer;
}

/** @internal The bytes need not outlive the call. */
export function fileOfBytes(name: string, path: string, bytes: Buffer): SourceFile {
  const file = { name, path, text: decode(bytes) };
  return isPlainText(bytes) ? file : { ...file, bytes: Buffer.from(bytes) };
}

/** @internal */
export function bytesOf({ text, bytes }: SourceFile): Buffer {
  return bytes ?? Buffer.from(text);
}

/** Why a file cannot be read. */
export interface Unreadable {
  readonly cause: string;
}

export { NO_SUCH_FILE };
export const NOT_A_FILE = 'it is not a regular file';
export const OUTSIDE_REPOSITORY = 'it is outside the repository';

/** A set of files that may include each other: a folder, a git revision, or texts in memory. */
export interface SourceTree {
  /** Equal for two paths to the same file. */
  identify(path: string): string;
  /** Reads a regular file. */
  read(path: string): SourceFile | Unreadable;
  /** Where the files come from that it shares with other trees. */
  readonly files?: FilePool;
  /** The paths of the files in a folder and below it. */
  filesBelow?(folder: string): readonly string[];
  /** Is told of folders that are about to be read, if reading them together is faster. */
  foresee?(folders: readonly string[]): void;
  /** @internal */
  readonly bulk?: BulkAccess;
}

/** @internal For a reader that wants thousands of files. */
export interface BulkAccess {
  /**
   * The files in a folder and all below it, but for those in a folder that `skips`. Each has an id that is equal
   * for equal content, or null where that takes reading it.
   */
  list(folder: string, skips: (folder: string) => boolean): Map<string, string | null>;
  /** Of some listed files. Those that it leaves out are for `read`. The `likely` ones may be asked for next. */
  bytes(paths: readonly string[], likely?: () => readonly string[]): Map<string, Buffer>;
  /** Is told of listed files that will likely be wanted, if they can be got ready while other work goes on. */
  prepare?(paths: readonly string[]): void;
}

/** The file at which a schema starts, and the tree that holds its includes. */
export interface SchemaSource {
  readonly tree: SourceTree;
  readonly root: SourceFile;
}

export function includedPath(from: string, include: string): string {
  return posix.isAbsolute(include) ? posix.normalize(include) : posix.join(posix.dirname(from), include);
}

/** The same, but where `..` climbs out of a linked folder, it does so as in the file system. */
export function followInclude(tree: SourceTree, from: string, include: string): string {
  const written = includedPath(from, include);
  if (!include.startsWith('..')) return written;
  const real = posix.join(tree.identify(posix.dirname(from)), include);
  return tree.identify(real) === tree.identify(written) ? written : real;
}

/** A schema held in memory, as text by path. The first file is the root. */
export function memorySource(files: Readonly<Record<string, string>>): SchemaSource {
  const texts = new Map(Object.entries(files).map(([path, text]) => [posix.normalize(path), text]));
  const [path, text] = [...texts][0] ?? ['qapi-schema.json', ''];
  const tree: SourceTree = {
    identify: (path) => path,
    read(path) {
      const text = texts.get(path);
      return text === undefined ? { cause: NO_SUCH_FILE } : { name: path, path, text };
    },
  };
  return { tree, root: { name: path, path, text } };
}
