import { memoized } from '../../../base/memoized.js';
import { outlineOf, type Chunk, type Include, type MacroDefinition } from './outline.js';
import type { SourceText } from './text.js';

export interface Names {
  readonly macros: Map<string, MacroDefinition[]>;
  readonly chunks: Map<string, Chunk[]>;
}

function add<T>(map: Map<string, T[]>, name: string, item: T): void {
  if (!map.get(name)?.push(item)) map.set(name, [item]);
}

function addNames(names: Names, source: SourceText): Names {
  const { macros, chunks } = outlineOf(source);
  for (const macro of macros) add(names.macros, macro.name, macro);
  for (const chunk of chunks)
    if (chunk.kind !== 'use') for (const name of chunk.names) add(names.chunks, name, chunk);
  return names;
}

export const namesIn = memoized((source: SourceText) =>
  addNames({ macros: new Map(), chunks: new Map() }, source),
);

/** A file that a unit takes in, with the line that does so first. */
export type Closure = ReadonlyMap<SourceText, Include>;

/** The included files of one tree. One table has all their names, and each unit sees those of its own closure. */
export class Headers implements Names {
  readonly macros = new Map<string, MacroDefinition[]>();
  readonly chunks = new Map<string, Chunk[]>();
  private readonly lists = new Map<
    string | null,
    Map<SourceText, readonly (readonly [Include, SourceText])[]>
  >();
  private readonly indexed = new Set<SourceText>();
  private readonly found = new Map<string | null, Map<Include, SourceText | null>>();

  /** `folder` is one more place to look in, where the includer has one. Every unit has the header `last` after its own. */
  constructor(
    private readonly search: (include: Include, folder: string | null) => SourceText | null,
    readonly last: SourceText | null,
  ) {}

  find(include: Include, folder: string | null): SourceText | null {
    const found = this.found.get(folder) ?? this.found.set(folder, new Map()).get(folder)!;
    let source = found.get(include);
    if (source === undefined) found.set(include, (source = this.search(include, folder)));
    return source;
  }

  private includedBy(source: SourceText, folder: string | null): readonly (readonly [Include, SourceText])[] {
    const lists = this.lists.get(folder) ?? this.lists.set(folder, new Map()).get(folder)!;
    let list = lists.get(source);
    if (!list) {
      list = outlineOf(source).includes.flatMap((include) => {
        const header = include.isAtTop && this.find(include, folder);
        return header ? [[include, header] as const] : [];
      });
      lists.set(source, list);
      for (const [, header] of list) this.index(header);
    }
    return list;
  }

  private index(header: SourceText): void {
    if (this.indexed.size < this.indexed.add(header).size) addNames(this, header);
  }

  /** Conditions are not looked at: a header that a build leaves out only offers names that no code of it uses. */
  closureOf(source: SourceText, folder: string | null): Closure {
    const closure = new Map<SourceText, Include>();
    const pending = [source];
    for (const each of pending) {
      for (const [include, header] of this.includedBy(each, folder)) {
        if (header === source || closure.has(header)) continue;
        closure.set(header, include);
        pending.push(header);
      }
    }
    if (this.last) {
      closure.set(this.last, { source, offset: 0, end: 0, arm: null, path: '', isAtTop: true });
      this.index(this.last);
    }
    return closure;
  }
}
