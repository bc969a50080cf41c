// Finds the files that have a word. A part of the tree is read only when a search comes to it.
import { groupBy } from '../../base/group.js';
import { memoized } from '../../base/memoized.js';
import { C_FILE, CORE_FOLDERS, FOREIGN_FILE, INSTRUCTION_FILE, RUST_FILE } from '../../qemu/source/layout.js';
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
const EXPORTED = /^(?!static|typedef|extern)\*?(?:\w+[ \t*]+)*(\w+)[ \t]*[(=[]/gm;
const exportsOf = memoized(
  ({ path, text }: SourceText) =>
    new Set(isHeader(path) ? [] : Array.from(text.matchAll(EXPORTED), ([, name]) => name!)),
);

const defines = (source: SourceText, name: string): boolean =>
  exportsOf(source).has(name) &&
  namesIn(source)
    .chunks.get(name)
    ?.some(({ kind, head }) => kind !== 'prototype' && !/\bstatic\b/.test(head)) === true;

const isCode = (path: string): boolean =>
  (C_FILE.test(path) || RUST_FILE.test(path)) && !INSTRUCTION_FILE.test(path) && !FOREIGN_FILE.test(path);

export const EVERYWHERE = /(?:)/;

export class Search {
  private readonly areas = new Map<RegExp, readonly SourceText[]>();
  /** For each part of the tree, the files that each earlier search of it found. */
  private readonly having = new Map<RegExp, Map<string, readonly SourceText[]>>();
  private listed: readonly string[] | undefined;
  private groups: Map<string, string[]> | undefined;
  private readonly sought = new Set<string>();
  private exported: Map<string, SourceText[]> | undefined;

  constructor(private readonly files: Files) {}

  /** Of all the C and Rust that may declare something. */
  get paths(): readonly string[] {
    const { twin, paths } = this.files;
    return (this.listed ??=
      twin?.files.paths === paths ? searchOf(twin.files).paths : [...paths.keys()].filter(isCode));
  }

  below(folders: readonly string[]): string[] {
    const starts = folders.map((folder) => `${folder}/`);
    return this.paths.filter((path) => starts.some((start) => path.startsWith(start)));
  }

  prepare(where: RegExp): void {
    if (!this.areas.has(where)) this.files.prepare(this.paths.filter((path) => where.test(path)));
  }

  codeIn(where: RegExp): readonly SourceText[] {
    if (!this.areas.has(where))
      this.areas.set(where, this.files.all(this.paths.filter((path) => where.test(path))));
    return this.areas.get(where)!;
  }

  /** The files that differ from those of the twin, whose search answers for the others. */
  changedCode(where = EVERYWHERE): SourceText[] {
    return this.files.all(
      [...(this.files.twin?.changed ?? [])].filter((path) => isCode(path) && where.test(path)),
    );
  }

  private besideTwin(
    find: (search: Search) => readonly SourceText[],
    own: readonly SourceText[],
  ): SourceText[] {
    const { files, changed } = this.files.twin!;
    return [...find(searchOf(files)).filter(({ path }) => !changed.has(path)), ...own];
  }

  /** A word is a name of C, or a string with its quotes. */
  mentioning(words: readonly string[], where: RegExp | readonly SourceText[] = EVERYWHERE): SourceText[] {
    const [pattern, stems] = [wordPattern(words), stemsOf(words)];
    const isArea = where instanceof RegExp;
    const likely = !isArea
      ? where.filter((source) => stems.length > MOST_STEMS || stems.some((stem) => source.has(stem)))
      : stems.length > MOST_STEMS
        ? this.codeIn(where)
        : [...new Set(stems.flatMap((stem) => this.withStem(stem, where)))];
    return likely.filter(({ text }) => pattern.test(text));
  }

  /** The names of related types mostly hold one another, so one search serves for several. */
  withStem(stem: string, where = EVERYWHERE): readonly SourceText[] {
    const has = (source: SourceText): boolean => source.has(stem);
    const { twin } = this.files;
    const having = this.having.get(where) ?? this.having.set(where, new Map()).get(where)!;
    if (!having.has(stem)) {
      const among = [...having].findLast(([earlier]) => stem.includes(earlier))?.[1];
      having.set(
        stem,
        among?.filter(has) ??
          (twin
            ? this.besideTwin((search) => search.withStem(stem, where), this.changedCode(where).filter(has))
            : this.codeIn(where).filter(has)),
      );
    }
    return having.get(stem)!;
  }

  /** The files that define a function or variable for others. */
  defining(name: string, among?: readonly SourceText[]): readonly SourceText[] {
    if (among) return among.filter((source) => source.has(name) && defines(source, name));
    const { twin } = this.files;
    if (!this.exported && !twin && this.sought.add(name).size <= MOST_STEMS)
      return this.defining(name, this.withStem(name));
    if (!this.exported) {
      this.exported = new Map();
      for (const source of twin ? this.changedCode() : this.codeIn(EVERYWHERE))
        for (const each of exportsOf(source))
          if (!this.exported.get(each)?.push(source)) this.exported.set(each, [source]);
    }
    const own = (this.exported.get(name) ?? []).filter((source) => defines(source, name));
    return twin ? this.besideTwin((search) => search.defining(name), own) : own;
  }

  /** Whether `defining` answers at once. */
  get hasIndex(): boolean {
    const { twin } = this.files;
    return twin ? searchOf(twin.files).hasIndex : this.exported !== undefined;
  }

  /** The paths of the files that are no headers, by `STEM` and by `FOLDER/`. */
  private group(key: string): readonly string[] {
    const { twin, paths } = this.files;
    if (twin?.files.paths === paths) return searchOf(twin.files).group(key);
    if (!this.groups) {
      const all = this.paths.filter((path) => !isHeader(path));
      this.groups = new Map([...groupBy(all, stemOf), ...groupBy(all, (path) => `${folderOf(path)}/`)]);
    }
    return this.groups.get(key) ?? [];
  }

  /** The files that are named as a header is. */
  named(header: string): SourceText[] {
    return this.files.all(this.group(stemOf(header)));
  }

  inFolders(folders: readonly string[]): SourceText[] {
    return this.files.all(folders.flatMap((folder) => this.group(`${folder}/`)));
  }

  /** Where to look first for what `header` declares and `user` uses. Each circle is read only if it is come to. */
  *near(header: string, user: string): Generator<readonly SourceText[]> {
    const home = folderOf(header).replace(/^include\//, '');
    const isCore = CORE_FOLDERS.includes(home) || !home.includes('/');
    if (isCore) yield this.inFolders(CORE_FOLDERS);
    yield this.files.all([...new Set([...this.group(stemOf(header)), ...this.group(`${home}/`)])]);
    yield this.inFolders([folderOf(user), ...(isCore ? [] : CORE_FOLDERS)]);
    // What the boards of an architecture share may lie with its CPU.
    yield this.inFolders([home.replace(/^hw\//, 'target/')]);
  }
}

export const searchOf = memoized((files: Files) => new Search(files));
