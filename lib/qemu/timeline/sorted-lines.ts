// Finds the lines of one file of the table by their first columns, and parses only those.
import { inputError } from '../../base/diagnostic.js';
import { parseSpans, type Spans } from './spans.js';

/** The first columns of some facts. With none, it stands for all facts of a file. */
export type Key = readonly string[];

export interface Row {
  readonly columns: readonly string[];
  readonly spans: Spans;
}

const NONE: readonly Row[] = [];
/** An index takes as long to make as so many searches. */
const FEW_SEARCHES = 12;

/** The stretch of a file whose lines start with some columns. */
interface Block {
  /** Those columns, each with its tab. */
  readonly head: string;
  readonly start: number;
  readonly end: number;
  rows: readonly Row[] | null;
  /** By the next column, as far as they were asked for. */
  inner: Map<string, Block> | null;
}

const NO_BLOCK: Block = { head: '', start: 0, end: 0, rows: NONE, inner: null };

export class SortedLines {
  private readonly whole: Block;
  /** By the offset of its line, so that a fact is one object under whichever key it is found. */
  private readonly parsed = new Map<number, Row>();
  /** Many facts have the same releases. */
  private readonly spans = new Map<string, Spans | null>();
  private readonly indexes: Map<string, number[]>[] = [];
  private searches = 0;

  constructor(
    private readonly name: string,
    readonly text: string,
  ) {
    this.whole = { head: '', start: 0, end: text.length, rows: null, inner: null };
  }

  /** Those that have a value in a column that is not the first. */
  withValue(column: number, value: string): Row[] {
    if (++this.searches <= FEW_SEARCHES)
      return this.containing(value).filter(({ columns }) => columns[column] === value);
    const starts = (this.indexes[column] ??= this.indexOf(column)).get(value) ?? [];
    return starts.flatMap((start) => this.rowsBetween(start, start + 1));
  }

  /** By the value in a column, where its lines start. */
  private indexOf(column: number): Map<string, number[]> {
    const starts = new Map<string, number[]>();
    const line = new RegExp(`(?:[^\\t\\n]*\\t){${column}}([^\\t\\n]*)\\t.*`, 'g');
    for (let match; (match = line.exec(this.text));)
      if (!starts.get(match[1]!)?.push(match.index)) starts.set(match[1]!, [match.index]);
    return starts;
  }

  private containing(value: string): Row[] {
    const { text } = this;
    // A search stops at each character that is like its first, and tabs are everywhere.
    const piece = `${value}\t`;
    const rows: Row[] = [];
    for (let at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at + 1)) {
      if (text[at - 1] !== '\t') continue;
      const start = text.lastIndexOf('\n', at) + 1;
      at = text.indexOf('\n', at) + 1 || text.length;
      rows.push(...this.rowsBetween(start, at));
    }
    return rows;
  }

  under(key: Key): readonly Row[] {
    let block = this.whole;
    for (let at = 0; at < key.length && block !== NO_BLOCK; at++)
      block = block.inner?.get(key[at]!) ?? this.narrow(block, key[at]!);
    return (block.rows ??= this.rowsBetween(block.start, block.end));
  }

  private narrow(outer: Block, column: string): Block {
    const head = `${outer.head}${column}\t`;
    const start = this.seek(head, outer.start, outer.end);
    // A tab in a name would reach into the next column.
    const isFound = !column.includes('\t') && this.text.startsWith(head, start);
    const block = isFound
      ? { head, start, end: this.seek(`${head}\x7f`, start, outer.end), rows: null, inner: null }
      : NO_BLOCK;
    (outer.inner ??= new Map()).set(column, block);
    return block;
  }

  /** The start of the first line that does not sort before `bound`. */
  private seek(bound: string, low: number, high: number): number {
    const { text } = this;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const start = middle === 0 ? 0 : text.lastIndexOf('\n', middle - 1) + 1;
      if (text.slice(start, start + bound.length) < bound) low = text.indexOf('\n', start) + 1 || text.length;
      else high = start;
    }
    return low;
  }

  private rowsBetween(start: number, end: number): Row[] {
    const { text, parsed } = this;
    const rows: Row[] = [];
    for (let at = start, next; at < end; at = next) {
      next = text.indexOf('\n', at) + 1 || text.length;
      const row = parsed.get(at) ?? this.parse(at, next);
      if (row) rows.push(row);
    }
    return rows;
  }

  /** Null for a comment or an empty line. */
  private parse(start: number, end: number): Row | null {
    const line = this.text.slice(start, end).trimEnd();
    if (line === '' || line.startsWith('#')) return null;
    const columns = line.split('\t');
    const last = columns.pop()!;
    const spans = this.spans.get(last) ?? this.spans.set(last, parseSpans(last)).get(last);
    if (spans) return this.parsed.set(start, { columns, spans }).get(start)!;
    throw inputError('timeline', 'the timeline is damaged: this line does not end in releases', {
      file: this.name,
      line: this.text.slice(0, start).split('\n').length,
      column: 1,
    });
  }
}
