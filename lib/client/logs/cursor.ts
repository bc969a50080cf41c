import type { Location } from '../../base/diagnostic.js';
import { limitError, LIMITS } from '../../base/limits.js';
import { LineEnds } from './line-ends.js';
import { Colours } from './shapes/colour.js';

/** A place in a stream of text, without its colours and with LF for a line end of CR. It holds only what lies ahead. */
export class Cursor {
  text = '';
  position = 0;
  line = 1;
  column = 1;
  /** How much has been taken. */
  offset = 0;
  private readonly colours = new Colours();
  private readonly lineEnds = new LineEnds();
  private readonly chunks: Iterator<string>;
  private ended = false;
  /** Where in `text` the line ends, or `text` does; stale once it lies behind. */
  private lineEnd = -1;

  constructor(
    private readonly file: string,
    chunks: Iterable<string>,
  ) {
    this.chunks = this.lineEnds.unify(this.colours.strip(chunks));
  }

  get at(): Location {
    return { file: this.file, line: this.line, column: this.column };
  }

  get available(): number {
    return this.text.length - this.position;
  }

  /** Reads on until `length` characters lie ahead. False if nothing more could be read. */
  fill(length: number): boolean {
    const before = this.available;
    if (this.ended || before >= length) return false;
    const parts = [this.text.slice(this.position)];
    for (let size = before; size < length && !this.ended;) {
      const chunk = this.chunks.next();
      if (chunk.done) this.ended = true;
      else size += parts[parts.push(chunk.value) - 1]!.length;
    }
    [this.text, this.position, this.lineEnd] = [parts.join(''), 0, -1];
    return this.text.length > before;
  }

  hasMore(): boolean {
    return this.available > 0 || this.fill(1);
  }

  /** Reads more of one message. Doubling keeps the repeated attempts at a long one linear. */
  grow(): boolean {
    if (this.available > LIMITS.fileBytes) throw limitError('fileBytes', this.at);
    return this.fill(2 * this.available + 1);
  }

  /** The rest of the line, or its first `most` characters. */
  restOfLine(most: number): string {
    while (this.endOfLine() === this.text.length && this.available < most && this.fill(this.available + 1));
    return this.text.slice(this.position, Math.min(this.endOfLine(), this.position + most));
  }

  /** The whole line that starts `offset` characters ahead; null past the end of the text. */
  lineAt(offset: number): string | null {
    let end;
    do end = this.text.indexOf('\n', this.position + offset);
    while (end < 0 && this.grow());
    if (offset >= this.available) return null;
    return this.text.slice(this.position + offset, end < 0 ? undefined : end);
  }

  /** Moves on, and returns what was passed as it was written. */
  take(length: number): string {
    const start = this.position;
    const end = start + length;
    for (let lineEnd = this.endOfLine(); lineEnd < end; lineEnd = this.endOfLine()) {
      this.line++;
      this.column = 1;
      this.position = lineEnd + 1;
    }
    this.column += end - this.position;
    this.position = end;
    this.offset += length;
    const offset = this.offset - length;
    return this.colours.restore(this.lineEnds.restore(this.text.slice(start, end), offset), offset);
  }

  /** The escape sequences after the last character. */
  takeRest(): string {
    return this.colours.restore('', this.offset, true);
  }

  private endOfLine(): number {
    if (this.lineEnd < this.position) {
      const end = this.text.indexOf('\n', this.position);
      this.lineEnd = end < 0 ? this.text.length : end;
    }
    return this.lineEnd;
  }
}
