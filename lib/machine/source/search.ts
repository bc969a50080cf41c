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

/** Up to so many words are faster to look for one by one than with one pattern. */
const FEW = 3;

export class Search {
  private groups: Map<string, SourceText[]> | undefined;

  constructor(private readonly files: Files) {}

  /** A word is a name of C, or a string with its quotes. */
  mentioning(words: readonly string[], among: readonly SourceText[] = this.files.code): SourceText[] {
    const pattern = wordPattern(words);
    return among.filter(
      ({ text }) => (words.length > FEW || words.some((word) => text.includes(word))) && pattern.test(text),
    );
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
