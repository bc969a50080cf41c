import { LIMITS, pastLimit } from '../limits.js';
import { Decimal, integer, isArray, isObject, setMember, type Json, type JsonObject } from './value.js';

/** Not an `Error`: a stream may hold many of these, and none needs a stack. */
export class MalformedJson {
  constructor(
    readonly message: string,
    readonly offset: number,
    /** `cut`: the text ended too early, so more of it may help. */
    readonly reason: 'syntax' | 'cut' | 'limit',
  ) {}
}

/** Where an object or array stands in the text. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** Where each key of an object starts. */
  readonly keys: ReadonlyMap<string, number>;
}

export interface ReaderOptions {
  /** Is given the span of each object and array. */
  readonly spans?: Map<object, Span>;
  /** Allows `...` as doc comments use it, and is given each object and array that has one. */
  readonly elided?: Set<object>;
  /** Also takes what Python's `repr` writes: `True`, `None`, tuples, `OrderedDict(...)`, `u'text'`, `1L` and `\xe9`. */
  readonly python?: boolean;
}

/** What a value that is only `...` is read as. */
export const ELLIPSIS = '...';

const [SPACE, QUOTE, APOSTROPHE, COMMA, DOT, COLON, BACKSLASH] = [32, 34, 39, 44, 46, 58, 92];
const [OPEN_TUPLE, CLOSE_TUPLE, ZERO, LETTER_U] = [40, 41, 48, 117];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?(?![\w.])/y;
const WORD = /[^\s,:{}[\]]{1,30}/y;
const ELISION = /\.\.\.(?:[^\n{}[\]"]*?\.\.\.)?/y;
const LITERALS = new Map<string, Json>([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const PYTHON_LITERALS = new Map<string, Json>([
  ['True', true],
  ['False', false],
  ['None', null],
]);
const PYTHON_WORD = /(?:True|False|None|-?\d{1,40}L)\b/y;
const ORDERED_DICT = /(?:collections\.)?OrderedDict\(/y;
const PYTHON_ESCAPE = /^\\(?:x([\da-f]{2})|U(000[\da-f]{5}|0010[\da-f]{4}))/;
const ESCAPES = new Map(
  Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '/': '/', '\\': '\\', '"': '"', "'": "'" }),
);
/** Longer integers are far outside 64 bits, and slow to convert. */
const MOST_DIGITS = 40;

/** Recent keys, by a hash. */
const KEYS = new Array<string>(4096).fill('');
const LONGEST_KEY = 64;

/** Reads JSON as QMP has it: strings may be in single quotes, and a key may not repeat. */
export class JsonReader {
  constructor(
    private readonly text: string,
    public position: number,
    private readonly options: ReaderOptions = {},
  ) {}

  /** Reads one value and stops after it. Throws `MalformedJson`. */
  read(depth = 1): Json {
    const code = this.peekPastPrefix();
    if (code === QUOTE || code === APOSTROPHE) return this.string(code);
    if (code === OPEN_OBJECT || code === OPEN_ARRAY || (code === OPEN_TUPLE && this.options.python)) {
      if (depth > LIMITS.nesting) throw new MalformedJson(pastLimit('nesting'), this.position, 'limit');
      return code === OPEN_OBJECT
        ? this.object(depth)
        : this.array(depth, code === OPEN_ARRAY ? CLOSE_ARRAY : CLOSE_TUPLE);
    }
    if (this.options.python && this.match(ORDERED_DICT)) return this.orderedDict(depth);
    const word = this.options.python && this.match(PYTHON_WORD)?.[0];
    if (word) return word.endsWith('L') ? integer(BigInt(word.slice(0, -1))) : PYTHON_LITERALS.get(word)!;
    const small = this.smallInteger();
    if (small >= 0) return small;
    const number = this.match(NUMBER);
    if (number) {
      const [digits, fraction, exponent] = number;
      if (fraction || exponent || digits.length > MOST_DIGITS) return new Decimal(digits);
      return digits.length < 16 ? Number(digits) : integer(BigInt(digits));
    }
    if (this.options.elided && this.match(ELISION)) return ELLIPSIS;
    const start = this.position;
    const literal = LITERALS.get(this.match(WORD)?.[0] ?? '');
    if (literal !== undefined) return literal;
    this.position = start;
    throw this.unexpected('a value');
  }

  /** Skips white space, and returns the next character; NaN at the end. */
  peek(): number {
    let code = this.text.charCodeAt(this.position);
    while (code === SPACE || code === 10 || code === 13 || code === 9)
      code = this.text.charCodeAt(++this.position);
    return code;
  }

  /** Like `peek`, but it passes over the `u` of a Python string. */
  private peekPastPrefix(): number {
    const code = this.peek();
    if (code !== LETTER_U || !this.options.python) return code;
    const next = this.text.charCodeAt(this.position + 1);
    if (next !== QUOTE && next !== APOSTROPHE) return code;
    this.position++;
    return next;
  }

  unexpected(wanted: string): MalformedJson {
    const offset = this.position;
    const word = this.match(WORD)?.[0] ?? this.text.charAt(offset);
    const reason = this.position >= this.text.length ? 'cut' : 'syntax';
    if (word === '') return new MalformedJson(`the text ends where ${wanted} should be`, offset, reason);
    if (/^(?:<{7}|={7}|>{7})/.test(word))
      return new MalformedJson('this is a merge-conflict marker', offset, reason);
    if (/^(?:#|\/[/*])/.test(word)) return new MalformedJson('JSON has no comments', offset, reason);
    return new MalformedJson(
      `found ${word.includes("'") ? word : `'${word}'`} where ${wanted} should be`,
      offset,
      reason,
    );
  }

  /** The commonest number, read without a pattern: up to 15 digits before `,` or `}`. Negative for anything else. */
  private smallInteger(): number {
    const { text, position } = this;
    let value = 0;
    let end = position;
    let code = text.charCodeAt(end);
    for (; code >= ZERO && code <= ZERO + 9; code = text.charCodeAt(++end)) value = value * 10 + code - ZERO;
    const digits = end - position;
    if (digits === 0 || digits > 15 || (code !== COMMA && code !== CLOSE_OBJECT)) return -1;
    if (digits > 1 && text.charCodeAt(position) === ZERO) return -1;
    this.position = end;
    return value;
  }

  private object(depth: number): JsonObject {
    const object: Record<string, Json> = {};
    const keys = this.options.spans && new Map<string, number>();
    const start = this.position++;
    for (let first = true; this.more(object, CLOSE_OBJECT, first); first = false) {
      const quote = this.peekPastPrefix();
      if (quote !== QUOTE && quote !== APOSTROPHE) throw this.unexpected('a key in quotes');
      const offset = this.position;
      const key = this.key(quote);
      if (Object.hasOwn(object, key))
        throw new MalformedJson(`the key '${key}' appears twice`, offset, 'syntax');
      if (this.peek() !== COLON) throw this.unexpected("':' after the key");
      this.position++;
      keys?.set(key, offset);
      setMember(object, key, this.read(depth + 1));
    }
    if (keys) this.options.spans?.set(object, { start, end: this.position, keys });
    return object;
  }

  /** Up to Python 3.11 it holds a list of pairs, and from then on a dictionary. */
  private orderedDict(depth: number): Json {
    const start = this.position;
    if (depth > LIMITS.nesting) throw new MalformedJson(pastLimit('nesting'), start, 'limit');
    const inner = this.peek() === CLOSE_TUPLE ? [] : this.read(depth + 1);
    if (this.peek() !== CLOSE_TUPLE) throw this.unexpected("')'");
    this.position++;
    if (isObject(inner)) return inner;
    const object: Record<string, Json> = {};
    for (const pair of isArray(inner) ? inner : [inner]) {
      if (!isArray(pair) || pair.length !== 2 || typeof pair[0] !== 'string')
        throw new MalformedJson(
          'this OrderedDict holds more than pairs of a key and a value',
          start,
          'syntax',
        );
      setMember(object, pair[0], pair[1]!);
    }
    return object;
  }

  private array(depth: number, close: number): Json[] {
    const array: Json[] = [];
    const start = this.position++;
    for (let first = true; this.more(array, close, first); first = false) array.push(this.read(depth + 1));
    this.options.spans?.set(array, { start, end: this.position, keys: new Map() });
    return array;
  }

  /** Takes what stands between two elements and returns true, or takes the closing bracket. */
  private more(container: object, close: number, first: boolean): boolean {
    const hasComma = !first && this.peek() === COMMA;
    if (hasComma) this.position++;
    const isElided = this.options.elided !== undefined && this.takeElisions(container);
    if (this.peek() !== close) {
      if (first || hasComma || isElided) return true;
      throw this.unexpected(`',' or '${String.fromCharCode(close)}'`);
    }
    if (hasComma && !isElided && close !== CLOSE_TUPLE) {
      throw new MalformedJson(
        `there is a trailing comma before this '${String.fromCharCode(close)}'`,
        this.position,
        'syntax',
      );
    }
    this.position++;
    return false;
  }

  private takeElisions(container: object): boolean {
    let found = false;
    while (this.peek() === DOT && this.match(ELISION)) {
      found = true;
      this.options.elided?.add(container);
      if (this.peek() === COMMA) this.position++;
    }
    return found;
  }

  /** A key that was met before is given as the same string, which spares V8 from looking it up for each use. */
  private key(quote: number): string {
    const { text } = this;
    const start = this.position + 1;
    let hash = 0;
    let end = start;
    for (let code; (code = text.charCodeAt(end)) !== quote; end++) {
      if (!(code >= SPACE) || code === BACKSLASH || end - start > LONGEST_KEY) return this.string(quote);
      hash = (hash * 31 + code) & (KEYS.length - 1);
    }
    this.position = end + 1;
    const known = KEYS[hash]!;
    let same = known.length === end - start ? 0 : -1;
    while (same >= 0 && same < known.length)
      same = known.charCodeAt(same) === text.charCodeAt(start + same) ? same + 1 : -1;
    // As a property's name, it is a copy that does not keep the text in memory.
    return same >= 0 ? known : (KEYS[hash] = Object.keys({ [text.slice(start, end)]: 0 })[0]!);
  }

  private string(quote: number): string {
    const { text } = this;
    const opening = this.position;
    let value = '';
    let start = opening + 1;
    for (let index = start; ; index++) {
      const code = text.charCodeAt(index);
      if (code === quote) {
        this.position = index + 1;
        return value + text.slice(start, index);
      }
      if (code === BACKSLASH) {
        const [meaning, length] = this.escape(index);
        value += text.slice(start, index) + meaning;
        start = index + length;
        index = start - 1;
      } else if (!(code >= SPACE)) {
        const isOpen = Number.isNaN(code) || code === 10 || code === 13;
        const message = isOpen
          ? 'this string is not closed on its line'
          : 'this string holds a raw control character';
        throw new MalformedJson(message, opening, Number.isNaN(code) ? 'cut' : 'syntax');
      }
    }
  }

  private escape(offset: number): [meaning: string, length: number] {
    const simple = ESCAPES.get(this.text.charAt(offset + 1));
    if (simple) return [simple, 2];
    const ahead = this.text.slice(offset, offset + 12);
    const python = this.options.python && PYTHON_ESCAPE.exec(ahead);
    if (python) return [String.fromCodePoint(parseInt(python[1] ?? python[2]!, 16)), python[0].length];
    const units = /^\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})|^\\u((?!d[89a-f])[\da-f]{4})/i.exec(ahead);
    if (!units || units[0].includes('U')) {
      const message = `'${ahead.slice(0, ahead[1] === 'u' ? 6 : 2)}' is not a valid escape sequence`;
      throw new MalformedJson(message, offset, ahead.length < 12 ? 'cut' : 'syntax');
    }
    const codes = units.slice(1).flatMap((hex) => (hex ? parseInt(hex, 16) : []));
    return [String.fromCharCode(...codes), units[0].length];
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }
}
