import type { Location } from '../../base/diagnostic.js';
import type { ReaderOptions } from '../../base/json/reader.js';
import { limitError, LIMITS } from '../../base/limits.js';
import { kindOfMessage } from '../../wire/messages.js';
import { Cursor } from './cursor.js';
import { COMMAND_LINE, type Frame, type Reading, type Sender } from './frame.js';
import { isMessage, isRecord, mayHoldMessage, objectIn, pieceIn, startsAsMessage } from './likeness.js';
import type { CommandReader, LineReader } from './shapes/line.js';
import { openingOf } from './shapes/margin.js';
import { readObject } from './shapes/object.js';
import { announcementIn, channelIn, logPointOf } from './shapes/prefix.js';
import { qmpShellReader } from './shapes/qmp-shell.js';
import { readVirsh } from './shapes/virsh.js';
import { unicodeFault } from './unicode.js';

export type { Frame };

export interface StreamOptions extends ReaderOptions {
  /** Is given all that stands between messages: white space, arrows, comments, prose. */
  readonly passOver?: ((text: string) => void) | undefined;
  /** Is told of each comment that has part of a message. */
  readonly onCommentedOut?: (at: Location) => void;
  /** Whether the schema has a command of this name. */
  readonly isCommand?: (name: string) => boolean;
  /** Also finds how QEMU is started, which is otherwise prose. */
  readonly commands?: CommandReader;
  /** Gives an array that stands by itself as one frame, rather than the messages in it. */
  readonly keepsArrays?: boolean;
}

/** The readers of lines that have a syntax of their own. A further kind of traffic joins the stream here. */
function lineReaders(): readonly LineReader[] {
  return [qmpShellReader(), readVirsh];
}

/** The most of a line that is looked at in one go, and how much of that is looked at again if the line goes on. */
const [LOOKAHEAD, OVERLAP] = [4096, 256];
const [NEWLINE, OPEN_OBJECT] = [10, 123];
/** With a digit, `#` numbers something, or is how syslog writes a line break. */
const COMMENT = /^#(?!\d)/;
/** In a comment, a message counts only as the quoted argument of a command: `#` is also root's prompt. */
const ROOT_COMMAND = /\b(?:virsh|echo|printf|socat|nc|qmp[\w-]*) .*["']\{/;
/** What is left of a message whose brace closed too early. */
const LEFT_OVER = /^(?:\}|,?\s*"[^"]*"\s*:)/;
const CONFLICT = /^<{7} /;

/**
 * Finds the messages in any text: by themselves, or anywhere in the lines of a log. It holds one message at a
 * time, and goes on after a malformed one.
 */
export class FrameStream {
  /** The lines with words and no part of a message, comments aside. */
  proseLines = 0;
  private readonly cursor: Cursor;
  private readonly readers: readonly LineReader[];
  /** Those that read on after a message, as in `echo '{...}' | qemu`. */
  private readonly laterReaders: readonly LineReader[];
  /** So far there were only messages, so an object that stands by itself is taken for one, whatever its keys. */
  private isPlain = true;
  /** What the line has between its start, or its last message, and the cursor. */
  private prefix = '';
  /** The connection that the line names. */
  private channel = '';
  private lineOfLastFrame = 0;
  /** The offset at which the object ends that the cursor is in, where that is whole and no message. */
  private recordEnd = 0;

  constructor(
    file: string,
    chunks: Iterable<string>,
    private readonly options: StreamOptions = {},
  ) {
    this.cursor = new Cursor(file, chunks);
    this.laterReaders = options.commands ? [options.commands.read] : [];
    this.readers = [...lineReaders(), ...this.laterReaders];
  }

  *[Symbol.iterator](): Generator<Frame> {
    while (this.skipSpace()) {
      const frame = this.next();
      if (frame) yield frame;
      if (frame?.malformed !== undefined) this.skipRestOf(frame);
      for (let due; (due = this.due(this.cursor.offset));) yield due;
    }
    for (let due; (due = this.due(Infinity));) yield due;
    this.options.passOver?.(this.cursor.takeRest());
  }

  private due(offset: number): Frame | undefined {
    const usage = this.options.commands?.due(offset);
    return (
      usage && {
        at: usage.at,
        sender: null,
        channel: '',
        text: '',
        logPoint: COMMAND_LINE,
        value: null,
        usage,
      }
    );
  }

  /** Reads what comes next, or passes over some of the line. */
  private next(): Frame | null {
    const { cursor } = this;
    if (cursor.text.charCodeAt(cursor.position) === OPEN_OBJECT && this.prefix === '') return this.object();
    const line = cursor.restOfLine(LOOKAHEAD);
    if (this.prefix === '') {
      if (this.options.keepsArrays && /^\[\s*(?:[{\]]|$)/.test(line)) return this.announced(null);
      if (CONFLICT.test(line) || (this.isPlain && LEFT_OVER.test(line)))
        return this.broken(
          CONFLICT.test(line) ? 'this is a merge-conflict marker' : 'this is outside any message',
        );
      if (this.isPlain && /^[[\],](?:\s*(?:[{[\]]|$))/.test(line)) return this.skip(1);
      const frame = this.ownSyntax(
        line,
        cursor.line === this.lineOfLastFrame ? this.laterReaders : this.readers,
      );
      if (frame) return frame;
      if (COMMENT.test(line) && !ROOT_COMMAND.test(line)) {
        if (pieceIn(line) >= 0) this.options.onCommentedOut?.(cursor.at);
        return this.skipLine();
      }
    }
    const start = objectIn(line);
    const announcement = this.prefix === '' ? announcementIn(line) : null;
    // Among prose, an arrow that points at nothing is part of a drawing.
    if (
      announcement &&
      (start < 0 ? this.isPlain || !announcement.isArrow || line.includes('{') : announcement.end <= start)
    ) {
      if (announcement.isArrow) this.skip(announcement.end);
      else this.skipWords(line, announcement.end);
      return this.announced(announcement.sender);
    }
    const piece = pieceIn(start < 0 ? line : line.slice(0, start + 1));
    // The keys of a whole record are no pieces, but a string in it may hold one.
    if (piece >= 0 && (cursor.offset + piece >= this.recordEnd || line[piece - 1] === '\\')) {
      this.skipWords(line, piece);
      return this.broken('this is a piece of a message, or one in a notation that cannot be read');
    }
    if (start >= 0) {
      this.skipWords(line, start);
      return this.object();
    }
    return this.skipWords(line, line.length === LOOKAHEAD ? LOOKAHEAD - OVERLAP : line.length);
  }

  private ownSyntax(line: string, readers: readonly LineReader[]): Frame | null {
    const context = {
      cursor: this.cursor,
      isPlain: this.isPlain,
      isCommand: this.options.isCommand ?? (() => false),
    };
    for (const read of readers) {
      const reading = read(line, context);
      if (!reading) continue;
      this.isPlain = false;
      this.skipWords(line, reading.start);
      return this.frame(reading, null, reading.logPoint);
    }
    return null;
  }

  /** Reads what has to be a message. */
  private announced(sender: Sender | null): Frame {
    return this.framed(readObject(this.cursor, this.prefix, this.options), sender);
  }

  /** Reads the object at the cursor if it is a message, and else passes over it or steps into it. */
  private object(): Frame | null {
    const { cursor } = this;
    const reading = readObject(cursor, this.prefix, this.options);
    if (reading.malformed !== undefined) {
      const opening = openingOf(cursor, this.prefix, LOOKAHEAD);
      const isBroken =
        startsAsMessage(opening) ||
        (this.isPlain && /^\{\s*["']/.test(opening)) ||
        pieceIn(opening.slice(0, 64)) === 0 ||
        (opening.trim() === '{' && cursor.available < OVERLAP);
      return isBroken ? this.framed(reading, null) : this.skipWords('{', 1);
    }
    if (isMessage(reading.value)) return this.framed(reading, null);
    const text = cursor.text.slice(cursor.position, cursor.position + reading.length);
    const mayHold = mayHoldMessage(text.slice(text.indexOf(':')));
    if (this.isPlain && !isRecord(reading.value) && !(mayHold && pieceIn(text.slice(text.indexOf(':'))) >= 0))
      return this.framed(reading, null);
    if (cursor.offset >= this.recordEnd && /qemu-(?:system-|kvm)/.test(text))
      this.options.commands?.readRecord(reading.value, cursor.at);
    this.recordEnd = Math.max(this.recordEnd, cursor.offset + reading.length);
    return this.skipWords(text, mayHold ? 1 : text.length);
  }

  private framed(reading: Reading, sender: Sender | null): Frame {
    return reading.malformed === undefined
      ? this.frame(reading, sender)
      : this.broken(reading.malformed, sender);
  }

  private broken(malformed: string, sender: Sender | null = null): Frame {
    return this.frame({ malformed, length: this.cursor.restOfLine(LOOKAHEAD).length }, sender);
  }

  private frame(reading: Reading, sender: Sender | null, shape?: string): Frame {
    const { cursor, prefix } = this;
    const { at } = cursor;
    const text = cursor.take(reading.length);
    if (text.length * 3 > LIMITS.fileBytes && Buffer.byteLength(text) > LIMITS.fileBytes)
      throw limitError('fileBytes', at);
    const channel = prefix === '' ? this.channel : (this.channel = channelIn(prefix) || this.channel);
    const logPoint = shape ?? (this.isPlain ? undefined : logPointOf(prefix));
    this.prefix = '';
    this.lineOfLastFrame = cursor.line;
    if (reading.malformed !== undefined)
      return { at, sender, channel, text, logPoint, malformed: reading.malformed };
    const { value, usage } = reading;
    if (usage) return { at, sender, channel, text, logPoint, value, usage };
    const malformed = kindOfMessage(value) === 'request' ? unicodeFault(value, text) : null;
    return malformed === null
      ? { at, sender, channel, text, logPoint, value }
      : { at, sender, channel, text, logPoint, malformed };
  }

  /** Passes over the lines that go on with a malformed message: those further in, or that start inside a value. */
  private skipRestOf({ at, text }: Frame): void {
    const { cursor } = this;
    if (text.length >= LOOKAHEAD || cursor.restOfLine(LOOKAHEAD).trim() === '') this.skipLine();
    while (cursor.column === 1 && cursor.hasMore()) {
      const line = cursor.restOfLine(LOOKAHEAD);
      const words = line.trimStart();
      const indent = line.length - words.length;
      const isInside = words.startsWith('{') ? indent >= at.column : indent > 0 || /^["'}\]]/.test(words);
      const start = objectIn(words);
      if (!isInside || announcementIn(words) || (start >= 0 && startsAsMessage(words.slice(start)))) return;
      this.skipLine();
    }
  }

  /** False at the end of the text. A control character or 0xFF resets QEMU's parser, and is legal between messages. */
  private skipSpace(): boolean {
    const { cursor } = this;
    do {
      const { text, position } = cursor;
      let end = position;
      for (; end < text.length; end++) {
        const code = text.charCodeAt(end);
        if (code === NEWLINE) this.endLine();
        else if (code > 32 && code !== 0xff && code !== 0xdcff) break;
      }
      if (end > position) this.skip(end - position);
    } while (cursor.available === 0 && cursor.fill(1));
    if (cursor.available === 0) this.endLine();
    return cursor.available > 0;
  }

  private endLine(): void {
    if (this.prefix !== '' && this.cursor.line !== this.lineOfLastFrame && /[\p{L}\d]/u.test(this.prefix))
      this.proseLines++;
    this.prefix = this.channel = '';
  }

  private skipLine(): null {
    const { cursor } = this;
    for (const { line } = cursor; cursor.line === line && cursor.hasMore();)
      this.skip(Math.min(cursor.restOfLine(LOOKAHEAD).length + 1, cursor.available));
    this.prefix = this.channel = '';
    return null;
  }

  /** Passes over the first `length` characters of `text`, which lies at the cursor and is no message. */
  private skipWords(text: string, length: number): null {
    if (length === 0) return null;
    this.isPlain = false;
    this.prefix += text.slice(0, length);
    if (this.prefix.length > LOOKAHEAD) this.prefix = this.prefix.slice(-OVERLAP);
    return this.skip(length);
  }

  private skip(length: number): null {
    const text = this.cursor.take(length);
    this.options.passOver?.(text);
    return null;
  }
}
