import { inputError, type Location } from '../base/diagnostic.js';
import { JsonReader, MalformedJson, type ReaderOptions } from '../base/json/reader.js';
import type { Json } from '../base/json/value.js';
import { limitError, LIMITS } from '../base/limits.js';

export type Sender = 'client' | 'server';

/** One message of a conversation, or what stands in the place of one. */
export type Frame = {
  readonly at: Location;
  /** Where a transcript or log says so. */
  readonly sender: Sender | null;
  /** Tells apart the connections in one log. */
  readonly channel: string;
  /** The message as written. */
  readonly text: string;
} & ({ readonly value: Json; readonly malformed?: undefined } | { readonly malformed: string });

export interface StreamOptions extends ReaderOptions {
  /** Is given all that stands between messages: white space, arrows, comments, log lines. */
  readonly passOver?: (text: string) => void;
}

const ARROW = /(?:(->|=>)|<-|<=)[ \t]*/y;
const LOG_LINE = /^\d{4}-\d\d-\d\d[ T]\d\d:\d\d|^\w{3} [ \d]\d \d\d:\d\d:\d\d |QEMU_MONITOR_[A-Z_]+:/;
const LOG_MESSAGE = /QEMU_MONITOR_(SEND_MSG|RECV_REPLY|RECV_EVENT): +(?:mon=(\S+) +)?(?:msg|reply|event)=/;
/** The most of a line that is looked at to tell what it is. */
const LOOKAHEAD = 4096;

/**
 * Splits text into messages: JSON Lines, concatenated or indented JSON, `->` and `<-` transcripts with `#`
 * comments, and libvirt's debug log. It holds one message at a time, and goes on after a malformed one.
 */
export class FrameStream {
  private readonly chunks: Iterator<string>;
  private text = '';
  private position = 0;
  private ended = false;
  private line = 1;
  private column = 1;
  private isLog = false;
  /** The column at which the last message started, if it was malformed. */
  private brokenAt: number | null = null;

  constructor(
    private readonly file: string,
    chunks: Iterable<string>,
    private readonly options: StreamOptions = {},
  ) {
    this.chunks = chunks[Symbol.iterator]();
  }

  *[Symbol.iterator](): Generator<Frame> {
    for (;;) {
      if (this.brokenAt !== null) this.skipBrokenMessage(this.brokenAt);
      this.brokenAt = null;
      this.skipSpace();
      if (this.position >= this.text.length) return;
      const code = this.text[this.position];
      if (!this.isLog && code === '{') {
        yield this.message(null, '');
        continue;
      }
      const line = this.restOfLine();
      this.isLog ||= code !== '#' && LOG_LINE.test(line);
      const logged = this.isLog ? LOG_MESSAGE.exec(line) : null;
      ARROW.lastIndex = 0;
      const arrow = this.isLog ? null : ARROW.exec(line);
      if (logged) {
        this.skip(logged.index + logged[0].length);
        yield this.message(logged[1] === 'SEND_MSG' ? 'client' : 'server', logged[2] ?? '');
      } else if (arrow) {
        this.skip(arrow[0].length);
        yield this.message(arrow[1] ? 'client' : 'server', '');
      } else if (this.isLog || code === '#') {
        this.skipLine();
      } else {
        yield this.message(null, '');
      }
    }
  }

  private message(sender: Sender | null, channel: string): Frame {
    const at = { file: this.file, line: this.line, column: this.column };
    for (;;) {
      const reader = new JsonReader(this.text, this.position, this.options);
      try {
        const value = reader.read();
        return { at, sender, channel, text: this.take(reader.position - this.position), value };
      } catch (error) {
        if (!(error instanceof MalformedJson)) throw error;
        if (error.reason === 'limit') throw inputError('limit', error.message, at);
        const length = this.text.length - this.position;
        if (length > LIMITS.fileBytes) throw limitError('fileBytes', at);
        // Doubling keeps the repeated attempts at a long message linear.
        if (error.reason === 'cut' && this.fill(2 * length + 1)) continue;
        const linesDown = this.text.slice(this.position, error.offset).split('\n').length - 1;
        const malformed = linesDown > 0 ? `${error.message}, on line ${at.line + linesDown}` : error.message;
        this.brokenAt = at.column;
        return { at, sender, channel, text: this.take(this.restOfLine().length), malformed };
      }
    }
  }

  /** Passes over lines up to one that could start a message: an arrow, or a `{` no further in than this one. */
  private skipBrokenMessage(column: number): void {
    for (this.skipLine(); !this.isLog && this.position < this.text.length; this.skipLine()) {
      const line = this.restOfLine();
      const indent = line.length - line.trimStart().length;
      ARROW.lastIndex = indent;
      if (ARROW.test(line) || LOG_LINE.test(line) || (line[indent] === '{' && indent < column)) return;
    }
  }

  /** Reads on until `length` characters lie ahead. False if nothing more could be read. */
  private fill(length: number): boolean {
    if (this.ended || this.text.length - this.position >= length) return false;
    const parts = [this.text.slice(this.position)];
    for (let size = parts[0]!.length; size < length && !this.ended;) {
      const chunk = this.chunks.next();
      if (chunk.done) this.ended = true;
      else size += parts[parts.push(chunk.value) - 1]!.length;
    }
    if (parts.length === 1) return false;
    [this.text, this.position] = [parts.join(''), 0];
    return true;
  }

  private restOfLine(): string {
    for (;;) {
      const ahead = this.text.slice(this.position, this.position + LOOKAHEAD);
      const end = ahead.indexOf('\n');
      if (end >= 0) return ahead.slice(0, end);
      if (ahead.length === LOOKAHEAD || !this.fill(ahead.length + 1)) return ahead;
    }
  }

  private skipSpace(): void {
    do {
      let end = this.position;
      while (this.text.charCodeAt(end) <= 32) end++;
      this.skip(end - this.position);
    } while (this.fill(1));
  }

  private skipLine(): void {
    let end;
    do {
      end = this.text.indexOf('\n', this.position);
      this.skip((end < 0 ? this.text.length : end + 1) - this.position);
    } while (this.fill(1) && end < 0);
  }

  private skip(length: number): void {
    const text = this.take(length);
    this.options.passOver?.(text);
  }

  private take(length: number): string {
    const text = this.text.slice(this.position, (this.position += length));
    let lineStart = 0;
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', lineStart)) {
      this.line++;
      this.column = 1;
      lineStart = end + 1;
    }
    this.column += text.length - lineStart;
    return text;
  }
}
