// Finds facts in the sorted text of the table. A file is read when it is first needed, and a line when it is found.
import { inputError } from '../../base/diagnostic.js';
import { readFacts } from './files.js';
import { RELEASES_FILE, type FactFile } from './format.js';
import { isWithin, NO_TARGET, parseSpans, type Spans } from './spans.js';

/** The first columns of some facts. With none, it stands for all facts of a file. */
export type Key = readonly string[];

export interface Row {
  readonly columns: readonly string[];
  readonly spans: Spans;
}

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
    let start = '';
    for (const column of key) {
      // It would reach into the next column.
      if (column.includes('\t')) return NONE;
      start += `${column}\t`;
    }
    return this.linesOf(file).startingWith(start);
  }

  /** The facts of all releases that have a value in a later column. This searches the whole file. */
  rowsWith(file: FactFile, column: number, value: string): Row[] {
    return this.linesOf(file)
      .containing(`\t${value}\t`)
      .filter(({ columns }) => columns[column] === value);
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
  all(file: FactFile, key: Key, release: string, target = NO_TARGET): (readonly string[])[] {
    const found: (readonly string[])[] = [];
    for (const { columns, spans } of this.rows(file, key))
      if (isWithin(spans, release, target)) found.push(columns);
    return found;
  }

  /** The columns of the fact that a release has under a name. */
  one(file: FactFile, key: Key, release: string, target = NO_TARGET): readonly string[] | undefined {
    return this.rows(file, key).find(({ spans }) => isWithin(spans, release, target))?.columns;
  }
}

function linesOf(text: string): string[] {
  return text.split(/\r?\n/).filter((line) => line !== '' && !line.startsWith('#'));
}

const NONE: readonly Row[] = [];

class SortedLines {
  private readonly found = new Map<string, readonly Row[]>();
  /** Many facts have the same releases. */
  private readonly spans = new Map<string, Spans | null>();

  constructor(
    private readonly name: string,
    readonly text: string,
  ) {}

  containing(piece: string): Row[] {
    const { text } = this;
    const rows: Row[] = [];
    for (let at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at)) {
      const start = text.lastIndexOf('\n', at) + 1;
      at = text.indexOf('\n', at) + 1 || text.length;
      rows.push(...linesOf(text.slice(start, at)).map((line) => this.parse(line)));
    }
    return rows;
  }

  startingWith(start: string): readonly Row[] {
    let rows = this.found.get(start);
    if (!rows) {
      const block = this.text.slice(this.seek(start), this.seek(`${start}\x7f`));
      this.found.set(start, (rows = block === '' ? NONE : linesOf(block).map((line) => this.parse(line))));
    }
    return rows;
  }

  /** The start of the first line that does not sort before `bound`. */
  private seek(bound: string): number {
    const { text } = this;
    let [low, high] = [0, text.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const start = middle === 0 ? 0 : text.lastIndexOf('\n', middle - 1) + 1;
      if (text.slice(start, start + bound.length) < bound) low = text.indexOf('\n', start) + 1 || text.length;
      else high = start;
    }
    return low;
  }

  private parse(line: string): Row {
    const columns = line.split('\t');
    const last = columns.pop()!;
    if (!this.spans.has(last)) this.spans.set(last, parseSpans(last));
    const spans = this.spans.get(last);
    if (spans) return { columns, spans };
    const number = this.text.split(/\r?\n/).indexOf(line) + 1;
    throw inputError('timeline', 'the timeline is damaged: this line does not end in releases', {
      file: this.name,
      line: number,
      column: 1,
    });
  }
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
