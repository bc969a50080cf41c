import type { SourceFile } from './tree.js';

/** Enough for a release, a merge base and the commits on top of it. A walk through history keeps no more. */
const VERSIONS = 3;

/** Gives equal files one identity within a run, so that what is made from a file is made once. */
export class FilePool {
  private readonly byPath = new Map<string, SourceFile[]>();

  get(path: string, text: string): SourceFile {
    const versions = this.byPath.get(path) ?? [];
    const file = versions.find((each) => each.text === text) ?? { name: path, path, text };
    this.byPath.set(path, [file, ...versions.filter((each) => each !== file)].slice(0, VERSIONS));
    return file;
  }
}
