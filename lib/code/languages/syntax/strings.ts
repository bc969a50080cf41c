// From a string as it is written to its value, with the place of each character.
import type { Form, Literal, Quoting, QuotingStyle, Span } from '../../forms.js';
import { concat } from '../../make.js';

/** What stands for something else in a string. The pattern is global. */
export interface Escapes {
  readonly pattern: RegExp;
  readonly valueOf: (written: string) => string;
}

const LETTERS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', e: '\x1b' };

function unescaped(written: string): string {
  const code = written.slice(1);
  if (/^\r?\n/.test(code)) return '';
  if (/^[0-7]/.test(code)) return String.fromCharCode(parseInt(code, 8));
  if (code.length > 1)
    return String.fromCodePoint(Math.min(parseInt(code.replace(/[xu{}]/g, ''), 16), 0x10ffff));
  // Most languages keep the backslash before a letter that means nothing, as in a pattern.
  return LETTERS[code] ?? (/\w/.test(code) ? written : code);
}

const CODES = /x[\da-fA-F]{2}|u[\da-fA-F]{4}|[xu]\{[\da-fA-F]+\}|[0-7]{1,3}/.source;

/** Backslashes as in C. `continuation` is what one takes with it at the end of a line. */
export function backslashes(continuation = /\r?\n/): Escapes {
  return {
    pattern: new RegExp(`\\r(?=\\n)|\\\\(?:${CODES}|${continuation.source}|[^])`, 'g'),
    valueOf: unescaped,
  };
}

export const BACKSLASHES = backslashes();
export const NO_ESCAPES: Escapes = { pattern: /\r(?=\n)/g, valueOf: () => '' };

/** These escapes, and marks that stand for their last character, as `{{` does in a format. */
export function withDoubled(marks: RegExp, { pattern, valueOf }: Escapes): Escapes {
  const isMark = new RegExp(`^(?:${marks.source})$`);
  return {
    pattern: new RegExp(`${marks.source}|${pattern.source}`, 'g'),
    valueOf: (written) => (isMark.test(written) ? written.at(-1)! : valueOf(written)),
  };
}

export function quoting({ start, end }: Span, open: string, close: string, style: QuotingStyle): Quoting {
  return { start, end, open, close, style };
}

/** The value of what stands from `start` to `end` in a text. */
export function literalAt(
  source: string,
  { start, end }: Span,
  quotes: Quoting,
  escapes = NO_ESCAPES,
): Literal {
  const written = source.slice(start, end);
  if (written.search(escapes.pattern) < 0)
    return { kind: 'literal', start, end, text: written, quoting: quotes };
  const offsets: number[] = [];
  let done = 0;
  const copy = (to: number): void => {
    while (done < to) offsets.push(start + done++);
  };
  const text = written.replace(escapes.pattern, (escape: string, ...rest: unknown[]) => {
    const at = rest.find((each) => typeof each === 'number')!;
    const value = escapes.valueOf(escape);
    copy(at);
    for (let index = 0; index < value.length; index++) offsets.push(start + at);
    done += escape.length;
    return value;
  });
  copy(written.length);
  return { kind: 'literal', start, end, text, offsets, quoting: quotes };
}

/** What is put into a string, and the place of all that it takes up there. */
export interface Insertion extends Span {
  readonly value: Form;
}

/** The value of a whole string, between its quotes. */
export function stringAt(
  source: string,
  quotes: Quoting,
  escapes: Escapes,
  insertions: readonly Insertion[] = [],
): Form {
  let start = quotes.start + quotes.open.length;
  const parts: Form[] = [];
  for (const insertion of insertions) {
    parts.push(literalAt(source, { start, end: insertion.start }, quotes, escapes), insertion.value);
    start = insertion.end;
  }
  const last = literalAt(
    source,
    { start, end: Math.max(start, quotes.end - quotes.close.length) },
    quotes,
    escapes,
  );
  return parts.length === 0 ? last : concat(quotes, [...parts, last]);
}

/** A string whose opening is given. A string that is cut short has no closing quote. */
export function quoted(source: string, at: Span, open: string, close: string, isRaw: boolean): Quoting {
  const isClosed = at.end - at.start >= open.length + close.length && source.endsWith(close, at.end);
  return quoting(at, open, isClosed ? close : '', isRaw ? 'raw' : 'escaped');
}
