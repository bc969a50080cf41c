// Finds facts in the sorted text of the table. A file is read when it is first needed, and a line when it is found.
import { readFacts } from './files.js';
import { RELEASES_FILE, type FactFile } from './format.js';
import { SortedLines, type Key, type Row } from './sorted-lines.js';
import { holdsAt, NO_TARGET, rankOf } from './spans.js';

export type { Key, Row };

export class Table {
  private readonly files = new Map<FactFile, SortedLines>();
  private measured: ReadonlyMap<string, readonly string[]> | undefined;

  /** `read` gives the text of a file by its name, such as `options.tsv`. */
  constructor(private readonly read: (name: string) => string) {}

  /** Every release, oldest first, with the files that were measured for it. */
  get coverage(): ReadonlyMap<string, readonly string[]> {
    return (this.measured ??= new Map(
      linesOf(this.read(`${RELEASES_FILE}.tsv`)).map((line) => {
        const [release, parts = ''] = line.split('\t');
        return [release!, parts.split(' ')];
      }),
    ));
  }

  /** Whether the table can tell what a release has in a file. */
  covers(release: string, file: FactFile): boolean {
    return this.coverage.get(release)?.includes(file) ?? false;
  }

  /** The commit of QEMU's whose source was read for a release. */
  commitOf(release: string): string {
    const line = linesOf(this.read(`${RELEASES_FILE}.tsv`)).find((each) => each.startsWith(`${release}\t`));
    return line?.split('\t')[2] ?? '';
  }

  /** The facts of all releases under a key. */
  rows(file: FactFile, key: Key): readonly Row[] {
    return this.linesOf(file).under(key);
  }

  /** The facts of all releases that have a value in a later column. */
  rowsWith(file: FactFile, column: number, value: string): Row[] {
    return this.linesOf(file).withValue(column, value);
  }

  /** The first column of each fact whose further columns start as a pattern says. No fact is parsed for it. */
  firstColumn(file: FactFile, rest = /(?:)/): string[] {
    return (
      this.linesOf(file).text.match(new RegExp(`^[^#\\t\\n][^\\t\\n]*(?=\\t${rest.source})`, 'gm')) ?? []
    );
  }

  /** So many columns of each fact, as they stand. No fact is parsed for it. */
  firstColumns(file: FactFile, count: number): string[] {
    return (
      this.linesOf(file).text.match(
        new RegExp(`^[^#\\t\\n][^\\t\\n]*(?:\\t[^\\t\\n]*){${count - 1}}`, 'gm'),
      ) ?? []
    );
  }

  private linesOf(file: FactFile): SortedLines {
    let lines = this.files.get(file);
    if (!lines) this.files.set(file, (lines = new SortedLines(`${file}.tsv`, this.read(`${file}.tsv`))));
    return lines;
  }

  /** The columns of those that one release has. */
  all(file: FactFile, key: Key, release: string, target: string | null = NO_TARGET): (readonly string[])[] {
    const rows = this.rows(file, key);
    const rank = rankOf(release);
    const found: (readonly string[])[] = [];
    for (let at = 0; at < rows.length; at++)
      if (holdsAt(rows[at]!.spans, rank, target)) found.push(rows[at]!.columns);
    return found;
  }

  /** The columns of the fact that a release has under a name. */
  one(
    file: FactFile,
    key: Key,
    release: string,
    target: string | null = NO_TARGET,
  ): readonly string[] | undefined {
    const rows = this.rows(file, key);
    const rank = rankOf(release);
    for (let at = 0; at < rows.length; at++)
      if (holdsAt(rows[at]!.spans, rank, target)) return rows[at]!.columns;
    return undefined;
  }
}

function linesOf(text: string): string[] {
  return text.split(/\r?\n/).filter((line) => line !== '' && !line.startsWith('#'));
}

/** The table in a folder. */
export function tableIn(folder: string): Table {
  return new Table((name) => readFacts(name, folder));
}

let packaged: Table | undefined;

/** The table that comes with the package. */
export function packagedTable(): Table {
  return (packaged ??= new Table(readFacts));
}
