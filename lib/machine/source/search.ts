// Finds the files that have a word, without an index of the whole tree unless many are looked for.
import { groupBy } from '../../base/group.js';
import { CORE_FOLDERS } from '../../qemu/source/layout.js';
import { namesIn } from './c/headers.js';
import type { SourceText } from './c/text.js';
import type { Files } from './files.js';

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));
const stemOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1, path.lastIndexOf('.'));
export const isHeader = (path: string): boolean => /\.h(?:\.inc)?$/.test(path);

export function wordPattern(words: Iterable<string>): RegExp {
  const [names, strings] = [new Array<string>(), new Array<string>()];
  for (const word of words) (word.endsWith('"') ? strings : names).push(word.replace(/\W/g, '\\$&'));
  return new RegExp(
    [...(names.length > 0 ? [`\\b(?:${names.join('|')})\\b`] : []), ...strings].join('|') || '(?!)',
  );
}

/** Words that start alike for so long are looked for as one. */
const STEM = 10;
/** More stems than this are faster to look for with one pattern. */
const MOST_STEMS = 12;

function stemsOf(words: readonly string[]): string[] {
  const stems: string[] = [];
  for (const word of words.map((each) => each.replace(/"$/, '')).sort()) {
    const last = stems.at(-1) ?? '';
    let common = 0;
    while (common < last.length && last[common] === word[common]) common++;
    if (last !== '' && common >= Math.min(STEM, last.length)) stems[stems.length - 1] = last.slice(0, common);
    else stems.push(word);
  }
  return stems;
}

/** A definition that other files can link to starts its line. Its type may have the line before. */
const EXPORTED = /^(?!static|typedef|extern)(?:[\w*]+[ \t*]+)*(\w+)[ \t]*[(=[]/gm;
const exportsOf = (source: SourceText): string[] =>
  isHeader(source.path) ? [] : Array.from(source.text.matchAll(EXPORTED), ([, name]) => name!);

/** Another tree's search, which answers for all but the files that differ. */
interface Base {
  readonly search: Search;
  readonly changed: ReadonlySet<string>;
}

export class Search {
  base: Base | null = null;
  private groups: Map<string, SourceText[]> | undefined;
  private readonly having = new Map<string, readonly SourceText[]>();
  private exported: Map<string, SourceText[]> | undefined;

  constructor(private readonly files: Files) {}

  private withBase(
    find: (search: Search) => readonly SourceText[],
    test: (source: SourceText) => boolean,
  ): SourceText[] {
    const { search, changed } = this.base!;
    return [...find(search).filter(({ path }) => !changed.has(path)), ...this.files.changedCode.filter(test)];
  }

  /** A word is a name of C, or a string with its quotes. */
  mentioning(words: readonly string[], among?: readonly SourceText[]): SourceText[] {
    const [pattern, stems] = [wordPattern(words), stemsOf(words)];
    if (stems.length > MOST_STEMS) return (among ?? this.files.code).filter(({ text }) => pattern.test(text));
    const likely =
      among?.filter(({ text }) => stems.some((stem) => text.includes(stem))) ??
      new Set(stems.flatMap((stem) => this.withStem(stem)));
    return [...likely].filter(({ text }) => pattern.test(text));
  }

  /** The names of related types mostly hold one another, so one search of the tree serves for several. */
  withStem(stem: string): readonly SourceText[] {
    const has = ({ text }: SourceText): boolean => text.includes(stem);
    if (this.base) return this.withBase((search) => search.withStem(stem), has);
    const found = (
      [...this.having].findLast(([earlier]) => stem.includes(earlier))?.[1] ?? this.files.code
    ).filter(has);
    this.having.set(stem, found);
    return found;
  }

  /** The files that seem to define a function or variable for others. */
  defining(name: string): readonly SourceText[] {
    if (this.base)
      return this.withBase(
        (search) => search.defining(name),
        (source) => exportsOf(source).includes(name),
      );
    if (!this.exported) {
      this.exported = new Map();
      for (const source of this.files.code)
        for (const each of exportsOf(source))
          if (!this.exported.get(each)?.push(source)) this.exported.set(each, [source]);
    }
    return (this.exported.get(name) ?? []).filter((source) =>
      namesIn(source)
        .chunks.get(name)
        ?.some(({ kind, head }) => kind !== 'prototype' && !/\bstatic\b/.test(head)),
    );
  }

  private group(key: string): readonly SourceText[] {
    this.groups ??= new Map([
      ...groupBy(
        this.files.code.filter(({ path }) => !isHeader(path)),
        ({ path }) => stemOf(path),
      ),
      ...groupBy(
        this.files.code.filter(({ path }) => !isHeader(path)),
        ({ path }) => `${folderOf(path)}/`,
      ),
    ]);
    return this.groups.get(key) ?? [];
  }

  /** The files of code that are named as a header is. */
  named(header: string): readonly SourceText[] {
    return this.group(stemOf(header));
  }

  /** The files of code in which to look first for what `header` declares and `user` uses, the likeliest first. */
  near(header: string, user: string): SourceText[] {
    const folders = [folderOf(header).replace(/^include\//, ''), folderOf(user), ...CORE_FOLDERS];
    return [...new Set([...this.named(header), ...folders.flatMap((folder) => this.group(`${folder}/`))])];
  }
}
