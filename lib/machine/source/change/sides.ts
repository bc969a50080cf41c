import { BUILD_FILE, isSourceFile } from '../../../qemu/source/layout.js';
import type { SourceText } from '../c/text.js';
import { Files } from '../files.js';
import type { QemuTree } from '../model.js';
import { Program } from '../program.js';
import { TypeSystem } from '../qom/types.js';

import { searchOf } from '../search.js';

const FEW_FILES = 20;

export type Both<T> = readonly [old: T, current: T];

export const onBoth = <T, U>([old, current]: Both<T>, make: (side: T) => U): Both<U> => [
  make(old),
  make(current),
];

/** Two trees that share what they have in common. No more than the changed files is read until it is asked for. */
export class Sides {
  readonly files: Both<Files>;
  readonly changed: ReadonlySet<string>;
  private made: Both<TypeSystem> | undefined;

  constructor(trees: Both<QemuTree>, changed: readonly string[] | undefined) {
    const [old, current] = (this.files = onBoth(trees, (tree) => new Files(tree)));
    this.changed = new Set(changed?.filter(isSourceFile) ?? current.changedFrom(old));
    // A listing tells at once which of many files a side lacks.
    if (this.changed.size > FEW_FILES) for (const side of this.files) void side.paths;
    old.twin = { files: current, changed: this.changed };
    for (const side of this.files) side.decode([...this.changed]);
  }

  versionsOf(path: string): Both<SourceText | null> {
    return onBoth(this.files, (side) => side.get(path));
  }

  get hasOtherBuild(): boolean {
    return [...this.changed].some((path) => BUILD_FILE.test(path));
  }

  get systems(): Both<TypeSystem> {
    if (this.made) return this.made;
    const current = new Program(this.files[1]);
    const old = new Program(this.files[0], this.hasOtherBuild ? undefined : current.build);
    for (const { build } of [old, current]) build.former = old.build;
    return (this.made = onBoth([old, current], (each) => new TypeSystem(each)));
  }

  /** The files of either side that have one of some words. */
  mentioning(words: readonly string[], where?: RegExp): SourceText[] {
    const [old, current] = onBoth(this.files, searchOf);
    return [...current.mentioning(words, where), ...old.mentioning(words, old.changedCode())];
  }
}
