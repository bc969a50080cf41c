// Finds the files that have a word, without an index of the whole tree unless many are looked for.
import { posix } from 'node:path';
import { CORE_FOLDERS } from '../../qemu/source/layout.js';
import type { SourceText } from './c/text.js';
import type { Files } from './files.js';

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));
const stemOf = (path: string): string => posix.basename(path).replace(/\..*/, '');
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

export class Search {
  private groups: Map<string, SourceText[]> | undefined;
  private readonly having = new Map<string, readonly SourceText[]>();

  constructor(private readonly files: Files) {}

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
  private withStem(stem: string): readonly SourceText[] {
    const among = [...this.having].find(([earlier]) => stem.includes(earlier))?.[1] ?? this.files.code;
    const found = among.filter(({ text }) => text.includes(stem));
    this.having.set(stem, found);
    return found;
  }

  /** The files of code in which to look first for what `header` declares and `user` uses, the likeliest first. */
  near(header: string, user: string): SourceText[] {
    if (!this.groups) {
      this.groups = new Map();
      for (const source of this.files.code) {
        if (isHeader(source.path)) continue;
        for (const key of [stemOf(source.path), `${folderOf(source.path)}/`])
          if (!this.groups.get(key)?.push(source)) this.groups.set(key, [source]);
      }
    }
    const folders = [folderOf(header).replace(/^include\//, ''), folderOf(user), ...CORE_FOLDERS];
    return [
      ...new Set(
        [stemOf(header), ...folders.map((folder) => `${folder}/`)].flatMap(
          (key) => this.groups!.get(key) ?? [],
        ),
      ),
    ];
  }
}
