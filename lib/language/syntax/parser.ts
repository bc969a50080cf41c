import type { Location } from '../../base/diagnostic.js';
import { limitError, LIMITS } from '../../base/limits.js';
import { isBlank } from './blanks.js';
import type { Complain } from './problems.js';

export type Node = StringNode | BooleanNode | ArrayNode | ObjectNode;

export interface StringNode extends Location {
  readonly kind: 'string';
  readonly value: string;
}

export interface BooleanNode extends Location {
  readonly kind: 'boolean';
  readonly value: boolean;
}

export interface ArrayNode extends Location {
  readonly kind: 'array';
  readonly value: readonly Node[];
}

export interface ObjectNode extends Location {
  readonly kind: 'object';
  /** Most have two or three, for which a map would cost more than it saves. */
  readonly value: readonly Entry[];
}

export function entryOf({ value }: ObjectNode, key: string): Entry | undefined {
  for (let index = 0; index < value.length; index++) if (value[index]!.key === key) return value[index];
  return undefined;
}

/** A member of an object, located at its key. */
export interface Entry extends Location {
  readonly key: string;
  readonly node: Node;
}

/** A doc comment as it stands in the file, from its opening `##`. */
export interface CommentNode extends Location {
  readonly kind: 'comment';
  readonly value: string;
}

/** The text of an expression with a syntax error. */
export interface BrokenNode extends Location {
  readonly kind: 'broken';
  readonly value: string;
}

class BadSyntax {
  constructor(
    readonly code: string,
    readonly message: string,
    readonly at: Location,
  ) {}
}

const [NEWLINE, SPACE, HASH, QUOTE, COMMA, COLON, BACKSLASH, TILDE] = [10, 32, 35, 39, 44, 58, 92, 126];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];
const END = -1;
/** From this many keys on, a repeated one is found through a set. */
const MANY_KEYS = 16;

const PLAIN_STRING = /'[ -&(-[\]-~]*'/y;
const USUAL_COMMENT = /##\n(?:#(?: [^\n]*)?\n)*##/y;
/** The pattern above keeps a place to go back to for each line, and has only so much room. */
const LONGEST_MATCH = 1_000_000;
const WORD = /[^\s,:{}[\]']+/y;
const NEXT_ITEM = /^(?:\{|##)/gm;
const OLD_ESCAPES: Readonly<Record<string, string>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  '/': '/',
  "'": "'",
  '"': '"',
};

/** Reads the top-level items of one schema file, in order. After a syntax error it goes on at the next item. */
export class Parser {
  private position = 0;
  private line = 1;
  private lineStart = 0;

  constructor(
    private readonly file: string,
    private readonly text: string,
    private readonly complain: Complain,
  ) {}

  /** Just behind the item that `next` gave last. */
  get offset(): number {
    return this.position;
  }

  next(): Node | CommentNode | BrokenNode | null {
    const first = this.peek(true);
    if (first === END) return null;
    if (first === HASH) return this.comment();
    const start = this.position;
    const at = this.here();
    try {
      return this.value(1);
    } catch (error) {
      if (!(error instanceof BadSyntax)) throw error;
      this.complain('wire', error.code, error.message, error.at);
      NEXT_ITEM.lastIndex = Math.max(this.position, start + 1);
      this.skipTo(NEXT_ITEM.exec(this.text)?.index ?? this.text.length);
      return { kind: 'broken', value: this.text.slice(start, this.position), ...at };
    }
  }

  /** Skips blanks and plain comments, and returns the next character. */
  private peek(topLevel = false): number {
    const { text } = this;
    while (this.position < text.length) {
      const code = text.charCodeAt(this.position);
      if (code > HASH && code <= TILDE) {
        return code;
      } else if (code === SPACE) {
        let position = this.position + 1;
        while (text.charCodeAt(position) === SPACE) position++;
        this.position = position;
      } else if (code === NEWLINE) {
        this.line++;
        this.lineStart = ++this.position;
      } else if (code === HASH) {
        if (text.charCodeAt(this.position + 1) === HASH) {
          if (topLevel) return code;
          this.complain(
            'style',
            'doc-inside-expression',
            "'##' starts a doc comment, which cannot stand inside an expression",
            this.here(),
          );
        }
        this.position = this.endOfLine();
      } else if (isBlank(code)) {
        this.position++;
      } else {
        return code;
      }
    }
    return END;
  }

  /** Takes comment lines up to the closing `##`, or, as old schemas leave it out, up to what is no comment. */
  private comment(): CommentNode {
    const { text, file, line } = this;
    const start = this.position;
    const column = start - this.lineStart + 1;
    let end = this.endOfLine();
    USUAL_COMMENT.lastIndex = start;
    const isUsual = text.length - start < LONGEST_MATCH && USUAL_COMMENT.test(text);
    if (isUsual) {
      for (; end < USUAL_COMMENT.lastIndex; this.line++) end = text.indexOf('\n', end + 1) >>> 0;
      this.position = USUAL_COMMENT.lastIndex - 2;
      end = this.endOfLine();
    }
    for (let closed = isUsual; !closed;) {
      let next = end + 1;
      let lines = 1;
      for (let code = text.charCodeAt(next); isBlank(code); code = text.charCodeAt(++next))
        if (code === NEWLINE) lines++;
      if (text.charCodeAt(next) !== HASH) break;
      closed = text.charCodeAt(next + 1) === HASH;
      this.line += lines;
      this.position = next;
      end = this.endOfLine();
    }
    this.lineStart = text.lastIndexOf('\n', this.position) + 1;
    this.position = end;
    return { kind: 'comment', value: text.slice(start, end), file, line, column };
  }

  private value(depth: number): Node {
    const code = this.peek();
    const { file, line } = this;
    const column = this.position - this.lineStart + 1;
    if (code === QUOTE) return { kind: 'string', value: this.string(), file, line, column };
    if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
      if (depth > LIMITS.nesting) throw limitError('nesting', this.here());
      this.position++;
      return code === OPEN_OBJECT
        ? { kind: 'object', value: this.entries(depth), file, line, column }
        : { kind: 'array', value: this.elements(depth), file, line, column };
    }
    const word = this.word();
    if (word !== 'true' && word !== 'false') throw this.unexpected('a value');
    this.position += word.length;
    return { kind: 'boolean', value: word === 'true', file, line, column };
  }

  private entries(depth: number): Entry[] {
    const entries: Entry[] = [];
    let keys: Set<string> | undefined;
    if (this.take(CLOSE_OBJECT)) return entries;
    do {
      if (this.peek() !== QUOTE) throw this.unexpected('a key in single quotes');
      const { file, line } = this;
      const column = this.position - this.lineStart + 1;
      const key = this.string();
      if (entries.length === MANY_KEYS) keys = new Set(entries.map((entry) => entry.key));
      let isTaken = keys !== undefined && keys.size === keys.add(key).size;
      if (!keys) for (let index = 0; index < entries.length; index++) isTaken ||= entries[index]!.key === key;
      if (isTaken)
        throw new BadSyntax('duplicate-key', `the key '${key}' appears twice`, { file, line, column });
      if (!this.take(COLON)) throw this.unexpected("':' after the key");
      entries.push({ key, node: this.value(depth + 1), file, line, column });
    } while (this.more(CLOSE_OBJECT));
    return entries;
  }

  private elements(depth: number): Node[] {
    const elements: Node[] = [];
    if (this.take(CLOSE_ARRAY)) return elements;
    do elements.push(this.value(depth + 1));
    while (this.more(CLOSE_ARRAY));
    return elements;
  }

  /** Takes the comma before a further element, or else the closing bracket. */
  private more(close: number): boolean {
    const code = this.peek();
    if (code !== close && code !== COMMA) throw this.unexpected(`',' or '${String.fromCharCode(close)}'`);
    this.position++;
    if (code === close) return false;
    if (this.peek() !== close) return true;
    throw new BadSyntax(
      'trailing-comma',
      `remove the trailing comma before this '${String.fromCharCode(close)}'`,
      this.here(),
    );
  }

  private take(code: number): boolean {
    if (this.peek() !== code) return false;
    this.position++;
    return true;
  }

  private string(): string {
    const start = this.position;
    PLAIN_STRING.lastIndex = start;
    if (!PLAIN_STRING.test(this.text)) return this.unusualString();
    this.position = PLAIN_STRING.lastIndex;
    return this.text.slice(start + 1, this.position - 1);
  }

  private unusualString(): string {
    const at = this.here();
    let value = '';
    for (this.position++; ;) {
      const code = this.position < this.text.length ? this.text.charCodeAt(this.position++) : NEWLINE;
      if (code === QUOTE) return value;
      if (code === NEWLINE) {
        this.position = this.lineStart + at.column;
        throw new BadSyntax('unclosed-string', 'this string is not closed on its line', at);
      }
      if (code < SPACE || code > TILDE) {
        const point = code.toString(16).toUpperCase().padStart(4, '0');
        throw new BadSyntax(
          'string-character',
          `strings hold printable ASCII only, and this one has U+${point}`,
          at,
        );
      }
      value += code === BACKSLASH ? this.escape(at) : String.fromCharCode(code);
    }
  }

  private escape(at: Location): string {
    const sequence = /^(?:u00[2-7][\da-fA-F]|[ -~]?)/.exec(
      this.text.slice(this.position, this.position + 5),
    )![0];
    this.position += sequence.length;
    if (sequence === '\\') return sequence;
    const meaning =
      sequence.length > 1 ? String.fromCharCode(parseInt(sequence.slice(1), 16)) : OLD_ESCAPES[sequence];
    const message = `'\\${sequence}' is not an escape sequence; the only one is '\\\\'`;
    if (meaning === undefined) throw new BadSyntax('string-escape', message, at);
    this.complain('style', 'string-escape', message, at);
    return meaning;
  }

  private word(): string {
    WORD.lastIndex = this.position;
    return WORD.exec(this.text)?.[0] ?? this.text.charAt(this.position);
  }

  private unexpected(wanted: string): BadSyntax {
    if (this.position >= this.text.length) {
      return new BadSyntax('syntax', `the file ends where ${wanted} should be`, this.endOfText());
    }
    const word = this.word();
    const at = this.here();
    if (word.startsWith('"'))
      return new BadSyntax('double-quotes', "QAPI strings take 'single quotes', not double quotes", at);
    if (/^(?:<{7}|={7}|>{7}|\|{7})/.test(word)) {
      return new BadSyntax(
        'merge-conflict',
        'this is a merge-conflict marker; resolve the conflict first',
        at,
      );
    }
    const found = word === "'" ? 'a string' : `'${word.slice(0, 30)}'`;
    const hint = /^(?:-?\d|null$)/.test(word)
      ? ' (QAPI has no numbers and no null)'
      : /^[\u2018\u2019\u201c\u201d]/.test(word)
        ? ' (a typographic quote)'
        : '';
    return new BadSyntax('syntax', `found ${found} where ${wanted} should be${hint}`, at);
  }

  private here(): Location {
    return { file: this.file, line: this.line, column: this.position - this.lineStart + 1 };
  }

  /** Just after the last character of the last line. */
  private endOfText(): Location {
    if (!this.text.endsWith('\n')) return this.here();
    const end = this.text.length - 1;
    return { file: this.file, line: this.line - 1, column: end - this.text.lastIndexOf('\n', end - 1) };
  }

  private endOfLine(): number {
    const end = this.text.indexOf('\n', this.position);
    return end < 0 ? this.text.length : end;
  }

  private skipTo(target: number): void {
    for (let end = this.endOfLine(); end < target; end = this.endOfLine()) {
      this.line++;
      this.position = this.lineStart = end + 1;
    }
    this.position = target;
  }
}
