// The files that one evaluation reads. Each gets a stretch of one row of offsets, so that a place is one number.
import { spanAt } from '../../base/span-at.js';
import type { Program } from '../forms.js';
import type { Language } from '../languages/language.js';

export interface SourceFile {
  /** With `/`. */
  readonly name: string;
  readonly text: string;
  readonly language: Language;
  /** Null for what no front end lowers. */
  readonly program: () => Program | null;
}

/** The other files, which are read only when a value leads there. */
export interface Project {
  /** The files that an import, an `include` or a `source` may mean. `module` is as in `Import`, or else a path. Of several, those that define `word`. */
  imported(module: string, from: SourceFile, word?: string): readonly SourceFile[];
  /** The files that share their names with `from` though it does not import them, and that define `word`. */
  beside(word: string, from: SourceFile): readonly SourceFile[];
  /** Whether another file of its folder and language has a word. */
  isNamedBeside(word: string, from: SourceFile): boolean;
}

export class Sources {
  private readonly files: SourceFile[] = [];
  private readonly bases: number[] = [];

  /** The first file starts at 0. */
  constructor(
    readonly first: SourceFile,
    readonly project: Project,
  ) {
    this.baseOf(first);
  }

  baseOf(file: SourceFile): number {
    const index = this.files.findIndex(({ name }) => name === file.name);
    if (index >= 0) return this.bases[index]!;
    const last = this.files.at(-1);
    this.bases.push(last ? this.bases.at(-1)! + last.text.length + 1 : 0);
    this.files.push(file);
    return this.bases.at(-1)!;
  }

  placeOf(at: number): { file: SourceFile; offset: number } {
    const index = spanAt(this.bases, at);
    return { file: this.files[index]!, offset: at - this.bases[index]! };
  }
}
