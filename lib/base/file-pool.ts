import { bytesOf, fileOfBytes, type SourceFile } from './tree.js';

/** Enough for a release, a merge base and the commits on top of it. A walk through history keeps no more. */
const VERSIONS = 3;

function withFirst<T>(versions: readonly T[], latest: T): T[] {
  return [latest, ...versions.filter((each) => each !== latest)].slice(0, VERSIONS);
}

function areEqual(one: SourceFile, other: SourceFile): boolean {
  return one.text === other.text && (one.bytes === other.bytes || bytesOf(one).equals(bytesOf(other)));
}

/** Gives equal files one identity within a run, so that what is made from a file is made once. */
export class FilePool {
  private readonly byPath = new Map<string, SourceFile[]>();

  private readonly ids = new WeakMap<SourceFile, string>();
  private readonly products = new Map<string, { inputs: readonly unknown[]; product: unknown }[]>();

  /** What `make` gives, unless it was made under this key from the very same inputs. */
  made<T>(key: string, inputs: readonly unknown[], make: () => T): T {
    const versions = this.products.get(key) ?? [];
    const isSame = (other: readonly unknown[]): boolean =>
      other.length === inputs.length && other.every((each, index) => each === inputs[index]);
    const version = versions.find((each) => isSame(each.inputs)) ?? { inputs, product: make() };
    this.products.set(key, withFirst(versions, version));
    return version.product as T;
  }

  /** @internal The bytes are not asked for if their `id`, such as that of a git object, was seen before. */
  get(path: string, read: () => Buffer, id?: string): SourceFile {
    const versions = this.byPath.get(path) ?? [];
    let file = id === undefined ? undefined : versions.find((each) => this.ids.get(each) === id);
    if (!file) {
      const fresh = fileOfBytes(path, path, read());
      file = versions.find((each) => areEqual(each, fresh)) ?? fresh;
      if (id !== undefined) this.ids.set(file, id);
    }
    if (versions[0] !== file) this.byPath.set(path, withFirst(versions, file));
    return file;
  }
}
