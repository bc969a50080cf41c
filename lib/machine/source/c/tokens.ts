import { ALWAYS, type Condition } from '../../../base/condition/formula.js';
import type { Site, SourceText } from './text.js';

export type TokenKind = 'name' | 'number' | 'string' | 'character' | 'mark' | 'directive' | 'end';

/** The macros that a token came from, and that must not expand it again. */
export interface Hidden {
  readonly name: string;
  readonly rest: Hidden | null;
  readonly depth: number;
}

/** The builds that have some code. */
export interface Guard {
  /** Over the host's options. */
  readonly needs: Condition;
  /** Whether it holds in the fullest build on Linux, which is the one that is followed where code differs. */
  readonly isUsual: boolean;
}

export const UNGUARDED: Guard = { needs: ALWAYS, isUsual: true };

export interface Token extends Site {
  readonly kind: TokenKind;
  readonly text: string;
  readonly guard: Guard;
  readonly hidden: Hidden | null;
  /** Its place is in the body of a macro. */
  readonly isInMacro: boolean;
  /** The macro that stands for it alone, such as `TYPE_DEVICE`. */
  readonly constant: Constant | null;
}

export interface Constant extends Site {
  readonly name: string;
}

export function tokenOf(kind: TokenKind, text: string, { source, offset }: Site, isInMacro = false): Token {
  return { kind, text, source, offset, guard: UNGUARDED, hidden: null, isInMacro, constant: null };
}

export const COMMENT = /\/\*[^]*?(?:\*\/|$(?![^]))|\/\/(?:[^\\\n]+|\\[^]?)*/.source;
export const STRING = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"/.source;
export const CHARACTER = /'[^'\\\n]*(?:\\[^][^'\\\n]*)*'/.source;

const BLANK = /(?:\s+|\\\r?\n)+/y;
const SKIPPED = new RegExp(COMMENT, 'y');
const NAME = /[\w$]+/y;
const NUMBER = /\.?\d(?:[eEpP][+-]|[\w.])*/y;
const QUOTED = new RegExp(`${STRING}|${CHARACTER}`, 'y');
const MARK = /\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|[-+*/%&|^<>=!]=|[^]/y;
const PIECE_OF_DIRECTIVE = new RegExp(
  `[^\\n\\\\/"']+|${COMMENT}|${STRING}|${CHARACTER}|\\\\\\r?\\n|[^\\n]`,
  'y',
);

function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** Where the directive that starts at an offset ends, after its continued lines and comments. */
export function endOfDirective(text: string, start: number): number {
  let end = start;
  for (let next; (next = endOf(PIECE_OF_DIRECTIVE, text, end)) > end;) end = next;
  return end;
}

/** The tokens of a part of a file. Outside a macro's body, a directive is one token. */
export function tokenize(source: SourceText, start: number, end: number, isInMacro = false): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  for (let offset = start, next; offset < end; offset = next) {
    const code = text.charCodeAt(offset);
    if ((code <= 32 || code === 92) && (next = endOf(BLANK, text, offset)) > offset) continue;
    if (code === 47 && (next = endOf(SKIPPED, text, offset)) > offset) continue;
    let kind: TokenKind = 'mark';
    const letter = code | 32;
    if ((letter >= 97 && letter <= 122) || code === 95 || code === 36) {
      kind = 'name';
      next = endOf(NAME, text, offset);
    } else if (code >= 46 && code <= 57 && (next = endOf(NUMBER, text, offset)) > offset) kind = 'number';
    else if ((code === 34 || code === 39) && (next = endOf(QUOTED, text, offset)) > offset)
      kind = code === 34 ? 'string' : 'character';
    else if (code === 35 && !isInMacro) {
      kind = 'directive';
      next = endOfDirective(text, offset);
    } else next = endOf(MARK, text, offset);
    tokens.push({
      kind,
      text: text.slice(offset, next),
      source,
      offset,
      guard: UNGUARDED,
      hidden: null,
      isInMacro,
      constant: null,
    });
  }
  return tokens;
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', '\n': '', '\r\n': '' };

/** What a string or character literal stands for. */
export function unquoted(literal: string): string {
  const inner = literal.slice(1, -1);
  if (!inner.includes('\\')) return inner;
  return inner.replace(
    /\\(?:x([\da-f]{1,2})|([0-7]{1,3})|(\r\n|[^]))/gi,
    (_, hex?: string, octal?: string, other = '') =>
      hex || octal
        ? String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal!, 8))
        : (ESCAPES[other as string] ?? (other as string)),
  );
}

/** The index after the bracket that closes the one at `start`; -1 if none does. */
export function afterBracket(tokens: readonly Token[], start: number): number {
  for (let index = start, depth = 0; index < tokens.length; index++) {
    const { kind, text } = tokens[index]!;
    if (kind !== 'mark') continue;
    if (text === '(' || text === '{' || text === '[') depth++;
    else if ((text === ')' || text === '}' || text === ']') && --depth === 0) return index + 1;
  }
  return -1;
}
